#include "engine/audio/clip_reader.h"

#include <SDL_audio.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#define STB_VORBIS_HEADER_ONLY
#include <stb_vorbis.h>
#undef STB_VORBIS_HEADER_ONLY

namespace windlass::engine {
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

SharedClip expand_wav(const Clip& packed) {
  Clip plain;
  SDL_AudioSpec format{};
  Uint8* samples = nullptr;
  Uint32 size = 0;
  SDL_RWops* source =
      SDL_RWFromConstMem(packed.data.bytes().data(), static_cast<int>(packed.data.size()));
  if (SDL_LoadWAV_RW(source, 1, &format, &samples, &size) != nullptr) {
    plain.data = Blob(std::shared_ptr<Uint8>(samples, SDL_FreeWAV), {samples, size});
    plain.channels = std::max<int>(format.channels, 1);
  }
  return std::make_shared<const Clip>(plain);
}

}  // namespace

ClipReader::ClipReader(SharedClip clip) : clip_(std::move(clip)) {}

void ClipReader::load(std::int64_t frame) {
  const std::int64_t end = start_ + std::ssize(block_);
  const bool follows =
      frame >= end && frame < end + block_frames && std::ssize(block_) > block_overlap;
  block_.erase(block_.begin(), block_.end() - (follows ? block_overlap : 0));
  start_ = follows ? end - block_overlap : frame;
  if (clip_->encoding == Clip::Encoding::Vorbis) {
    decode_vorbis();
  } else if (clip_->encoding == Clip::Encoding::CompressedWav) {
    expanded_ = expanded_ ? expanded_ : expand_wav(*clip_);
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

void ClipReader::decode_vorbis() {
  const std::int64_t first = start_ + std::ssize(block_);
  block_.resize(block_.size() + block_frames);
  if (vorbis_frame_ < 0) {
    vorbis_.reset(stb_vorbis_open_memory(clip_->data.bytes().data(),
                                         static_cast<int>(clip_->data.size()), nullptr, nullptr),
                  stb_vorbis_close);
    vorbis_frame_ = 0;
  }
  if (!vorbis_ || (first != vorbis_frame_ &&
                   stb_vorbis_seek(vorbis_.get(), static_cast<unsigned>(first)) == 0)) {
    vorbis_frame_ = INT64_MAX;
    return;
  }
  const int channels = std::min(clip_->channels, 2);
  std::vector<float> samples(block_frames * channels);
  stb_vorbis_get_samples_float_interleaved(vorbis_.get(), channels, samples.data(),
                                           static_cast<int>(samples.size()));
  for (int i = 0; i < block_frames; ++i) {
    block_[first - start_ + i] = {samples[i * channels], samples[i * channels + channels - 1]};
  }
  vorbis_frame_ = first + block_frames;
}

}  // namespace windlass::engine
