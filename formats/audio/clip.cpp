#include "formats/audio/clip.h"

#include <algorithm>
#include <optional>

#include "formats/audio/decoder.h"
#include "formats/audio/wav.h"

namespace windlass::formats {
namespace {

std::optional<Clip> describe_stream(const Blob& file, Clip::Encoding encoding) {
  const std::unique_ptr<SoundDecoder> decoder = open_decoder(file, encoding);
  if (!decoder) {
    return std::nullopt;
  }
  return Clip{file, encoding, decoder->channels, decoder->rate,
              std::clamp<std::int64_t>(decoder->frames, 0, INT32_MAX)};
}

}  // namespace

std::size_t Clip::sample_bytes() const {
  return encoding == Encoding::F64   ? 8
         : encoding >= Encoding::S32 ? 4
                                     : static_cast<std::size_t>(encoding) + 1;
}

SoundFormat sound_format(Bytes file) {
  const std::string_view text = as_text(file);
  // An MP3 file begins with a tag, or with the eleven set bits that begin each of its frames.
  const bool is_mp3 =
      text.starts_with("ID3") || (file.size() >= 2 && file[0] == 0xFF && file[1] >= 0xE0);
  return text.starts_with("RIFF")   ? SoundFormat::Wav
         : text.starts_with("OggS") ? SoundFormat::Ogg
         : is_mp3                   ? SoundFormat::Mp3
                                    : SoundFormat::Unknown;
}

SharedClip open_clip(const Blob& file) {
  std::optional<Clip> clip;
  switch (sound_format(file.bytes())) {
    case SoundFormat::Wav: clip = open_wav(file); break;
    case SoundFormat::Ogg: clip = describe_stream(file, Clip::Encoding::Vorbis); break;
    case SoundFormat::Mp3: clip = describe_stream(file, Clip::Encoding::Mp3); break;
    case SoundFormat::Unknown: break;
  }
  return clip && clip->is_playable() ? std::make_shared<const Clip>(*clip) : nullptr;
}

}  // namespace windlass::formats
