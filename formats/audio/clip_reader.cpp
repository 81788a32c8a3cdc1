#include "formats/audio/clip_reader.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "formats/audio/wav.h"

namespace windlass::formats {
namespace {

constexpr std::int64_t block_frames = 2048;
/// A block begins with the end of the one before, which interpolation looks back at.
constexpr std::int64_t block_overlap = 2;

template <typename T>
float float_sample(const std::uint8_t* bytes) {
  T sample = 0;
  std::memcpy(&sample, bytes, sizeof sample);
  return std::abs(sample) < 16 ? static_cast<float>(sample) : 0;
}

float sample_at(const Clip& clip, const std::uint8_t* bytes) {
  switch (clip.encoding) {
    case Clip::Encoding::U8: return static_cast<float>(*bytes - 128) / 128;
    case Clip::Encoding::F32: return float_sample<float>(bytes);
    case Clip::Encoding::F64: return float_sample<double>(bytes);
    default: {
      // The top 16 bits are all that the output keeps.
      std::int16_t top = 0;
      std::memcpy(&top, bytes + clip.sample_bytes() - 2, 2);
      return static_cast<float>(top) / 32768;
    }
  }
}

}  // namespace

ClipReader::ClipReader(SharedClip clip) : clip_(std::move(clip)) {}

void ClipReader::load(std::int64_t frame) {
  const std::int64_t end = start_ + std::ssize(block_);
  const bool follows =
      frame >= end && frame < end + block_frames && std::ssize(block_) > block_overlap;
  block_.erase(block_.begin(), block_.end() - (follows ? block_overlap : 0));
  start_ = follows ? end - block_overlap : frame;
  if (clip_->encoding == Clip::Encoding::Vorbis || clip_->encoding == Clip::Encoding::Mp3) {
    decode_stream();
  } else if (clip_->encoding == Clip::Encoding::CompressedWav) {
    expanded_ = expanded_ ? expanded_ : std::make_shared<const Clip>(expand_wav(*clip_));
    convert_samples(*expanded_);
  } else {
    convert_samples(*clip_);
  }
}

void ClipReader::convert_samples(const Clip& samples) {
  const Bytes data = samples.data.bytes();
  const std::size_t step = samples.frame_bytes();
  const std::size_t right = samples.channels > 1 ? samples.sample_bytes() : 0;
  std::size_t offset = (start_ + block_.size() - samples.first_frame) * step;
  for (int i = 0; i < block_frames; ++i, offset += step) {
    block_.push_back(offset + step > data.size()
                         ? StereoFrame()
                         : StereoFrame{sample_at(samples, &data[offset]),
                                       sample_at(samples, &data[offset + right])});
  }
}

void ClipReader::decode_stream() {
  const std::int64_t first = start_ + std::ssize(block_);
  block_.resize(block_.size() + block_frames);
  if (decoder_frame_ < 0) {
    decoder_ = open_decoder(clip_->data, clip_->encoding);
    decoder_frame_ = 0;
  }
  if (!decoder_ || (first != decoder_frame_ && !decoder_->seek(first))) {
    decoder_frame_ = INT64_MAX;
    return;
  }
  decoder_->read(std::span(block_).last(block_frames));
  decoder_frame_ = first + block_frames;
}

std::vector<std::uint8_t> convert_to_wav(const SharedClip& clip) {
  const int channels = std::min(clip->channels, 2);
  ClipReader reader(clip);
  std::vector<std::int16_t> samples;
  for (std::int64_t frame = clip->first_frame; frame < clip->frames; ++frame) {
    const StereoFrame levels = reader.at(frame);
    samples.push_back(to_16_bits(levels.left));
    if (channels == 2) {
      samples.push_back(to_16_bits(levels.right));
    }
  }
  return encode_wav(samples, channels, clip->rate);
}

}  // namespace windlass::formats
