#include "tools/media/sound_files.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "formats/base/error.h"
#include "formats/iff/iff.h"

namespace windlass::tools {
namespace {

using formats::word_at;

struct WaveFile {
  std::uint32_t encoding = 0, channels = 0, rate = 0, bits = 0;
  Bytes samples;
  /// Whether it is just the two chunks, which is all that old runners expect.
  bool is_plain = false;
};

constexpr std::uint32_t integer_wave = 1, float_wave = 3, extensible_wave = 0xFFFE;

WaveFile parse_wave(Bytes file) {
  WaveFile wave;
  for (std::uint64_t at = 12; at + 8 <= file.size();
       at += 8 + (word_at(file, at + 4) + 1ULL) / 2 * 2) {
    const std::string_view name = as_text(file.subspan(at, 4));
    if (name == "fmt ") {
      wave.encoding = word_at(file, at + 8) & 0xFFFF;
      wave.channels = word_at(file, at + 8) >> 16;
      wave.rate = word_at(file, at + 12);
      wave.bits = word_at(file, at + 20) >> 16;
    }
    if (name == "data") {
      wave.samples = file.subspan(
          at + 8, std::min<std::uint64_t>(word_at(file, at + 4), file.size() - at - 8));
      wave.is_plain = wave.encoding == integer_wave && wave.samples.size() == word_at(file, at + 4);
    }
    if (name == "fmt " && wave.encoding == extensible_wave) {
      wave.encoding = (word_at(file, at + 32) & 0xFFFF) | 0x10000;
    }
  }
  wave.encoding &= 0xFFFF;
  return wave;
}

Blob as_16_bit_wave(const WaveFile& wave) {
  const std::size_t width = wave.bits / 8;
  const auto size = static_cast<std::uint32_t>(wave.samples.size() / width * 2);
  std::vector<std::uint8_t> out;
  const auto text = [&](std::string_view tag) { out.insert(out.end(), tag.begin(), tag.end()); };
  text("RIFF");
  formats::append_word(out, 36 + size);
  text("WAVEfmt ");
  for (const std::uint32_t word : {16U, integer_wave | wave.channels << 16, wave.rate,
                                   wave.rate * wave.channels * 2, wave.channels * 2 | 16U << 16}) {
    formats::append_word(out, word);
  }
  text("data");
  formats::append_word(out, size);
  for (std::size_t at = 0; at + width <= wave.samples.size(); at += width) {
    int sample = width == 1 ? (wave.samples[at] - 128) * 256
                            : wave.samples[at + width - 1] << 8 | wave.samples[at + width - 2];
    if (wave.encoding == float_wave) {
      const auto level = std::bit_cast<float>(word_at(wave.samples, at));
      sample = std::isnan(level) ? 0 : static_cast<int>(std::clamp(level, -1.0F, 1.0F) * 32767);
    }
    out.insert(out.end(),
               {static_cast<std::uint8_t>(sample), static_cast<std::uint8_t>(sample >> 8)});
  }
  return Blob(std::move(out));
}

PreparedSound prepare_wave(const Blob& file, const std::string& name) {
  const WaveFile wave = parse_wave(file.bytes());
  const bool known =
      (wave.encoding == integer_wave && wave.bits % 8 == 0 && wave.bits >= 8 && wave.bits <= 32) ||
      (wave.encoding == float_wave && wave.bits == 32);
  if (!known || wave.channels < 1 || wave.channels > 2 || wave.rate == 0 || wave.samples.empty()) {
    fail("{}: must be an uncompressed mono or stereo WAV file with some sound in it", name);
  }
  const double frames = static_cast<double>(wave.samples.size()) * 8 / (wave.bits * wave.channels);
  return {wave.is_plain && wave.bits <= 16 ? file : as_16_bit_wave(wave), false,
          static_cast<float>(frames / wave.rate)};
}

/// The first page gives the rate, and the last the number of samples.
PreparedSound prepare_ogg(const Blob& file, const std::string& name) {
  const std::string_view text = as_text(file.bytes());
  const std::size_t header = text.substr(0, 512).find("\x01vorbis");
  const std::uint32_t rate =
      header == std::string_view::npos ? 0 : word_at(file.bytes(), header + 12);
  if (rate == 0) {
    fail("{}: is an Ogg file, but not of Vorbis sound, which is all that GameMaker plays", name);
  }
  const double samples = word_at(file.bytes(), text.rfind("OggS") + 6);
  return {file, true, static_cast<float>(samples / rate)};
}

}  // namespace

PreparedSound prepare_sound(const Blob& file, const std::string& name) {
  const std::string_view text = as_text(file.bytes());
  if (text.starts_with("OggS")) {
    return prepare_ogg(file, name);
  }
  if (!text.starts_with("RIFF") || text.size() < 12 || text.substr(8, 4) != "WAVE") {
    fail("{}: is neither a WAV nor an Ogg Vorbis file", name);
  }
  return prepare_wave(file, name);
}

}  // namespace windlass::tools
