#include "formats/audio/wav.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include "formats/iff/iff.h"

namespace windlass::formats {
namespace {

/// Zero beyond the end.
template <typename T>
T header_field(std::string_view bytes, std::size_t offset) {
  T number{};
  if (offset <= bytes.size() && sizeof number <= bytes.size() - offset) {
    std::memcpy(&number, bytes.data() + offset, sizeof number);
  }
  return number;
}

/// A chunk that claims more than the file holds is cut short, as players do.
std::string_view wav_chunk(std::string_view file, std::string_view name) {
  for (std::uint64_t at = 12; at + 8 <= file.size();) {
    const std::uint64_t size = header_field<std::uint32_t>(file, at + 4);
    if (file.substr(at, 4) == name) {
      return file.substr(at + 8, size);
    }
    at += 8 + size + size % 2;
  }
  return file.substr(file.size());
}

enum class WavCodec : std::uint16_t {
  Integers = 1,
  MicrosoftAdpcm = 2,
  Floats = 3,
  ALaw = 6,
  MuLaw = 7,
  ImaAdpcm = 17,
  /// The codec is named further on in the chunk.
  Extensible = 0xFFFE
};

WavCodec wav_codec(std::string_view format) {
  const auto codec = header_field<WavCodec>(format, 0);
  return codec == WavCodec::Extensible ? header_field<WavCodec>(format, 24) : codec;
}

Clip::Encoding wav_encoding(std::string_view format) {
  const int bytes = (header_field<std::uint16_t>(format, 14) + 7) / 8;
  if (wav_codec(format) == WavCodec::Integers && bytes >= 1 && bytes <= 4) {
    return static_cast<Clip::Encoding>(bytes - 1);
  }
  if (wav_codec(format) == WavCodec::Floats) {
    return bytes == 8 ? Clip::Encoding::F64 : Clip::Encoding::F32;
  }
  return Clip::Encoding::CompressedWav;
}

using Samples16 = std::vector<std::int16_t>;

std::int16_t clamped_sample(std::int64_t level) {
  return static_cast<std::int16_t>(std::clamp<std::int64_t>(level, INT16_MIN, INT16_MAX));
}

/// G.711: a sign, three bits of exponent and four of mantissa.
std::int16_t expand_logarithmic(std::uint8_t byte, WavCodec codec) {
  const int bits = byte ^ (codec == WavCodec::ALaw ? 0xD5 : 0xFF);
  const int exponent = bits >> 4 & 7;
  const int mantissa = bits & 15;
  const int level = codec == WavCodec::MuLaw ? ((mantissa * 8 + 132) << exponent) - 132
                    : exponent == 0          ? mantissa * 16 + 8
                                             : (mantissa * 16 + 264) << (exponent - 1);
  return clamped_sample(bits >= 128 ? -level : level);
}

/// A block has each channel's first sample and step, and then each channel's next eight
/// differences in turn. `output` is the block's frames.
void expand_ima_block(std::string_view block, std::size_t channels,
                      std::span<std::int16_t> output) {
  static constexpr std::array steps{
      7,     8,     9,     10,    11,    12,    13,    14,    16,    17,    19,   21,    23,
      25,    28,    31,    34,    37,    41,    45,    50,    55,    60,    66,   73,    80,
      88,    97,    107,   118,   130,   143,   157,   173,   190,   209,   230,  253,   279,
      307,   337,   371,   408,   449,   494,   544,   598,   658,   724,   796,  876,   963,
      1060,  1166,  1282,  1411,  1552,  1707,  1878,  2066,  2272,  2499,  2749, 3024,  3327,
      3660,  4026,  4428,  4871,  5358,  5894,  6484,  7132,  7845,  8630,  9493, 10442, 11487,
      12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767};
  for (std::size_t channel = 0; channel < channels; ++channel) {
    auto level = header_field<std::int16_t>(block, channel * 4);
    int index = header_field<std::uint8_t>(block, channel * 4 + 2);
    output[channel] = level;
    for (std::size_t i = 0; (i + 2) * channels <= output.size(); ++i) {
      const std::size_t at = ((i / 8 + 1) * channels + channel) * 4 + i % 8 / 2;
      const int code = header_field<std::uint8_t>(block, at) >> (i % 2 * 4) & 15;
      index = std::clamp<int>(index, 0, steps.size() - 1);
      const int step = steps[index];
      const int change = step / 8 + (code & 1) * (step / 4) + (code >> 1 & 1) * (step / 2) +
                         (code >> 2 & 1) * step;
      level = clamped_sample(code >= 8 ? level - change : level + change);
      index += code % 8 < 4 ? -1 : (code % 8 - 3) * 2;
      output[(i + 1) * channels + channel] = level;
    }
  }
}

/// A block has each channel's predictor, step and first two samples, and then differences from
/// what the last two samples predict. The predictors' weights are in the format chunk.
void expand_microsoft_block(std::string_view block, std::string_view format, std::size_t channels,
                            std::span<std::int16_t> output) {
  static constexpr std::array growth{230, 230, 230, 230, 307, 409, 512, 614,
                                     768, 614, 512, 409, 307, 230, 230, 230};
  for (std::size_t channel = 0; channel < channels && output.size() >= 2 * channels; ++channel) {
    const std::size_t weights = 22 + 4 * header_field<std::uint8_t>(block, channel);
    const std::int64_t last_weight = header_field<std::int16_t>(format, weights);
    const std::int64_t earlier_weight = header_field<std::int16_t>(format, weights + 2);
    std::int64_t step = header_field<std::uint16_t>(block, channels + channel * 2);
    output[channels + channel] = header_field<std::int16_t>(block, channels * 3 + channel * 2);
    output[channel] = header_field<std::int16_t>(block, channels * 5 + channel * 2);
    for (std::size_t i = 2 * channels + channel; i < output.size(); i += channels) {
      const std::size_t nibble = i - 2 * channels;
      const int code =
          header_field<std::uint8_t>(block, channels * 7 + nibble / 2) >> (4 - nibble % 2 * 4) & 15;
      const std::int64_t predicted =
          (output[i - channels] * last_weight + output[i - 2 * channels] * earlier_weight) / 256;
      output[i] = clamped_sample(predicted + (code >= 8 ? code - 16 : code) * step);
      step = std::clamp<std::int64_t>(step * growth[code] / 256, 16, UINT16_MAX);
    }
  }
}

struct WavBlocks {
  std::size_t bytes;
  std::size_t frames;
};

/// ADPCM says how many frames a block holds, which cannot be more than two a byte. A-law and
/// mu-law have one. Other codecs give none.
WavBlocks wav_blocks(std::string_view format, std::size_t channels) {
  const std::size_t bytes = std::max<std::size_t>(header_field<std::uint16_t>(format, 12), 1);
  switch (wav_codec(format)) {
    case WavCodec::ALaw:
    case WavCodec::MuLaw: return {channels, 1};
    case WavCodec::ImaAdpcm:
    case WavCodec::MicrosoftAdpcm:
      return {bytes,
              std::min<std::size_t>(header_field<std::uint16_t>(format, 18), bytes * 2 / channels)};
    default: return {bytes, 0};
  }
}

}  // namespace

std::optional<Clip> open_wav(const Blob& blob) {
  const std::string_view file = as_text(blob.bytes());
  const std::string_view format = wav_chunk(file, "fmt ");
  const std::string_view samples = wav_chunk(file, "data");
  Clip clip{blob, wav_encoding(format), header_field<std::uint16_t>(format, 2),
            header_field<std::int32_t>(format, 4)};
  if (!clip.is_playable()) {
    return std::nullopt;
  }
  if (clip.encoding == Clip::Encoding::CompressedWav) {
    const WavBlocks blocks = wav_blocks(format, clip.channels);
    if (blocks.frames == 0) {
      return std::nullopt;
    }
    clip.frames = static_cast<std::int64_t>(samples.size() / blocks.bytes * blocks.frames);
  } else {
    clip.data = blob.slice(samples.data() - file.data(), samples.size());
    clip.frames = static_cast<std::int64_t>(samples.size() / clip.frame_bytes());
  }
  return clip;
}

Clip expand_wav(const Clip& compressed) {
  const std::string_view file = as_text(compressed.data.bytes());
  const std::string_view format = wav_chunk(file, "fmt ");
  const std::string_view data = wav_chunk(file, "data");
  const WavCodec codec = wav_codec(format);
  const auto channels = static_cast<std::size_t>(compressed.channels);
  const WavBlocks blocks = wav_blocks(format, channels);
  const std::size_t block_samples = blocks.frames * channels;
  const auto samples = std::make_shared<Samples16>(data.size() / blocks.bytes * block_samples);
  for (std::size_t i = 0; i * block_samples < samples->size(); ++i) {
    const std::string_view block = data.substr(i * blocks.bytes, blocks.bytes);
    const std::span output = std::span(*samples).subspan(i * block_samples, block_samples);
    if (codec == WavCodec::ImaAdpcm) {
      expand_ima_block(block, channels, output);
    } else if (codec == WavCodec::MicrosoftAdpcm) {
      expand_microsoft_block(block, format, channels, output);
    } else {
      std::transform(block.begin(), block.end(), output.begin(),
                     [&](std::uint8_t byte) { return expand_logarithmic(byte, codec); });
    }
  }
  Clip plain = compressed;
  plain.encoding = Clip::Encoding::S16;
  plain.data =
      Blob(samples, {reinterpret_cast<const std::uint8_t*>(samples->data()), samples->size() * 2});
  return plain;
}

bool is_plain_wav(Bytes bytes) {
  const std::string_view file = as_text(bytes);
  const std::string_view format = wav_chunk(file, "fmt ");
  const std::string_view data = wav_chunk(file, "data");
  return header_field<WavCodec>(format, 0) == WavCodec::Integers &&
         wav_encoding(format) <= Clip::Encoding::S16 && !data.empty() &&
         header_field<std::uint32_t>(file, data.data() - file.data() - 4) == data.size();
}

std::int16_t to_16_bits(float level) {
  return std::isnan(level)
             ? std::int16_t{0}
             : static_cast<std::int16_t>(std::clamp(level * 32768, -32768.0F, 32767.0F));
}

std::vector<std::uint8_t> encode_wav(std::span<const std::int16_t> samples, int channels,
                                     int rate) {
  std::vector<std::uint8_t> file;
  const auto put = [&](std::string_view label, std::initializer_list<int> words) {
    file.insert(file.end(), label.begin(), label.end());
    for (const int word : words) {
      append_word(file, static_cast<std::uint32_t>(word));
    }
  };
  put("RIFF", {static_cast<int>(samples.size_bytes() + 36)});
  put("WAVEfmt ", {16, static_cast<int>(WavCodec::Integers) | channels << 16, rate,
                   rate * channels * 2, channels * 2 | 16 << 16});
  put("data", {static_cast<int>(samples.size_bytes())});
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(samples.data());
  file.insert(file.end(), bytes, bytes + samples.size_bytes());
  return file;
}

}  // namespace windlass::formats
