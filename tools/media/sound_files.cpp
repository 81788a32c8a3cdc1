#include "tools/media/sound_files.h"

#include "formats/audio/clip_reader.h"
#include "formats/audio/wav.h"
#include "formats/base/error.h"

namespace windlass::tools {

PreparedSound prepare_sound(const Blob& file, const std::string& name) {
  using formats::SoundFormat;
  const SoundFormat format = formats::sound_format(file.bytes());
  const formats::SharedClip clip = formats::open_clip(file);
  if (format == SoundFormat::Unknown) {
    fail("{}: is not a WAV, Ogg Vorbis or MP3 file", name);
  }
  if (format == SoundFormat::Ogg) {
    if (!clip) {
      fail(
          "{}: is an Ogg file, but is damaged or not of Vorbis sound, which is all that GameMaker "
          "plays",
          name);
    }
    return {file, true, static_cast<float>(clip->seconds())};
  }
  if (!clip || clip->channels > 2 || clip->frames == 0) {
    fail("{}: must be a mono or stereo {} file with some sound in it", name,
         format == SoundFormat::Wav ? "WAV" : "MP3");
  }
  const bool is_plain = format == SoundFormat::Wav && formats::is_plain_wav(file.bytes());
  return {is_plain ? file : Blob(formats::convert_to_wav(clip)), false,
          static_cast<float>(clip->seconds())};
}

}  // namespace windlass::tools
