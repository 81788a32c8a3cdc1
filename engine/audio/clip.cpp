#include "engine/audio/clip.h"

#include <algorithm>
#include <cstring>
#include <optional>

namespace windlass::engine {
namespace {

/// Zero beyond the end.
template <typename T>
T header_field(std::string_view bytes, std::size_t offset) {
  T number = 0;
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

Clip::Encoding wav_encoding(std::string_view format) {
  constexpr int integers = 1;
  constexpr int floats = 3;
  constexpr int extensible = 0xFFFE;
  const int tag = header_field<std::uint16_t>(
      format, header_field<std::uint16_t>(format, 0) == extensible ? 24 : 0);
  const int bytes = (header_field<std::uint16_t>(format, 14) + 7) / 8;
  if (tag == integers && bytes >= 1 && bytes <= 4) {
    return static_cast<Clip::Encoding>(bytes - 1);
  }
  if (tag == floats) {
    return bytes == 8 ? Clip::Encoding::F64 : Clip::Encoding::F32;
  }
  return Clip::Encoding::CompressedWav;
}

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
    // ADPCM says how many frames a block holds. A-law and mu-law have one.
    const int block_bytes = std::max<int>(header_field<std::uint16_t>(format, 12), 1);
    const int block_frames = std::max<int>(header_field<std::uint16_t>(format, 18), 1);
    clip.frames = std::ssize(samples) / block_bytes * block_frames;
  } else {
    clip.data = blob.slice(samples.data() - file.data(), samples.size());
    clip.frames = static_cast<std::int64_t>(samples.size() / clip.frame_bytes());
  }
  return clip;
}

std::optional<Clip> open_ogg(const Blob& blob) {
  const std::string_view file = as_text(blob.bytes());
  const std::size_t packet = file.substr(0, 300).find("\1vorbis");
  if (packet == std::string_view::npos) {
    return std::nullopt;
  }
  Clip clip{blob, Clip::Encoding::Vorbis, header_field<std::uint8_t>(file, packet + 11),
            header_field<std::int32_t>(file, packet + 12)};
  // The last page of the stream says how many frames there have been.
  const auto stream = header_field<std::uint32_t>(file, 14);
  for (std::size_t page = file.size(); page > 0 && clip.frames <= 0;) {
    page = file.rfind("OggS", page - 1);
    if (header_field<std::uint32_t>(file, page + 14) == stream) {
      clip.frames = header_field<std::int64_t>(file, page + 6);
    }
  }
  clip.frames = std::clamp<std::int64_t>(clip.frames, 0, INT32_MAX);
  return clip;
}

}  // namespace

std::size_t Clip::sample_bytes() const {
  return encoding == Encoding::F64   ? 8
         : encoding >= Encoding::S32 ? 4
                                     : static_cast<std::size_t>(encoding) + 1;
}

SharedClip open_clip(const Blob& file) {
  const std::string_view start = as_text(file.bytes()).substr(0, 4);
  const std::optional<Clip> clip = start == "RIFF"   ? open_wav(file)
                                   : start == "OggS" ? open_ogg(file)
                                                     : std::nullopt;
  return clip && clip->is_playable() ? std::make_shared<const Clip>(*clip) : nullptr;
}

}  // namespace windlass::engine
