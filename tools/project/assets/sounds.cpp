#include <algorithm>
#include <map>
#include <utility>

#include "formats/audio/clip_reader.h"
#include "formats/audio/vorbis_encoder.h"
#include "formats/audio/wav.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/parallel.h"
#include "formats/base/progress.h"
#include "formats/datawin/writer.h"
#include "tools/project/assets/assets.h"

namespace windlass::tools::project {
namespace {

using formats::Sound;
using formats::SoundFormat;
using Storage = SoundSource::Storage;

struct ReadySound {
  Blob file;
  bool is_ogg = false;
  float seconds = 0;
  /// Why it is silence. Empty if it is not.
  std::string problem;
};

/// As long as the sound that it stands for, since games wait for sounds to end.
ReadySound silence_for(const SoundSource& source, std::string problem) {
  constexpr int rate = 4000;
  const float seconds = source.seconds > 0 ? std::min(source.seconds, 600.0F) : 0.1F;
  const auto frames = std::max<std::int64_t>(static_cast<std::int64_t>(seconds * rate), 1);
  const formats::Clip clip{Blob(std::vector<std::uint8_t>(2 * frames)),
                           formats::Clip::Encoding::S16, 1, rate, frames};
  return {Blob(formats::convert_to_wav(std::make_shared<const formats::Clip>(clip))), false,
          seconds, std::move(problem)};
}

/// GameMaker's runner plays 8-bit or 16-bit WAV and Ogg Vorbis, and streams only the latter. What
/// is already fit for it is left alone, which is quicker and loses nothing.
ReadySound prepare(const Project& project, const SoundSource& source, BuildCache& cache) {
  const std::string path = find_media_file(project, source.file);
  if (path.empty()) {
    return silence_for(source, "is absent");
  }
  const Blob file = read_file(path);
  const SoundFormat format = formats::sound_format(file.bytes());
  const bool wants_ogg = source.storage == Storage::Streamed ||
                         (format == SoundFormat::Mp3 && source.storage != Storage::Uncompressed);
  const std::string key = fmt::format("sound {} {} {}", source.file, stamp_of(path), wants_ogg);
  const std::optional<Blob> known = cache.find(key);
  const formats::SharedClip clip = formats::open_clip(known.value_or(file));
  if (!clip || clip->frames == 0) {
    return silence_for(source, "is damaged, or is not WAV, Ogg Vorbis or MP3");
  }
  ReadySound ready{known.value_or(file), wants_ogg || format == SoundFormat::Ogg,
                   static_cast<float>(clip->seconds())};
  if (known || format == SoundFormat::Ogg ||
      (!wants_ogg && format == SoundFormat::Wav && formats::is_plain_wav(file.bytes()))) {
    return ready;
  }
  ready.file = Blob(wants_ogg ? formats::convert_to_vorbis(clip) : formats::convert_to_wav(clip));
  cache.store(key, ready.file);
  return ready;
}

std::uint32_t flags_of(const ReadySound& ready, Storage storage) {
  if (!ready.is_ogg) {
    return Sound::NewAudioSystem | Sound::Embedded;
  }
  if (storage == Storage::Streamed) {
    return Sound::NewAudioSystem;
  }
  // Both bits together mean that it is decoded when it is loaded.
  return Sound::NewAudioSystem | Sound::Compressed |
         (storage == Storage::Compressed ? 0U : Sound::Embedded);
}

}  // namespace

std::vector<OutputFile> build_sounds(Project& project, BuildCache& cache) {
  formats::GameData& game = project.game;
  std::vector<ReadySound> all(project.sounds.size());
  Progress progress("Converting sounds", all.size());
  const auto prepare_one = [&](std::size_t i) {
    try {
      all[i] = prepare(project, project.sounds[i], cache);
    } catch (const Error& error) {
      fail("{}: {}", project.sounds[i].file, error.what());
    }
    progress.advance();
  };
  for_each_in_parallel(all.size(), prepare_one, 1);

  std::vector<OutputFile> files;
  std::vector<std::vector<Blob>> groups(std::max<std::size_t>(game.audio_groups.size(), 1));
  for (std::size_t i = 0; i < all.size(); ++i) {
    Sound& sound = game.sounds[i];
    const SoundSource& source = project.sounds[i];
    const ReadySound& ready = all[i];
    if (!ready.problem.empty()) {
      project.warnings.push_back(
          fmt::format("{}: {}, so {} is silent", source.file, ready.problem, sound.name));
    }
    const std::string ending = ready.is_ogg ? ".ogg" : ".wav";
    sound.flags = flags_of(ready, source.storage);
    sound.type = game.version.is_studio2() ? "" : ending;
    sound.file = sound.name + ending;
    sound.seconds = ready.seconds;
    const bool is_streamed = source.storage == Storage::Streamed;
    if (!sound.group.within(groups) || (is_streamed && !ready.is_ogg)) {
      // A streamed sound plays whether or not its group is loaded, and so must its stand-in.
      sound.group = AudioGroupId(0);
    }
    if (is_streamed && ready.is_ogg) {
      sound.file =
          source.export_folder.empty() ? sound.file : join_path(source.export_folder, sound.file);
      files.push_back({sound.file, ready.file});
    } else {
      sound.audio = AudioId::at(groups[sound.group.index()].size());
      groups[sound.group.index()].push_back(ready.file);
    }
  }
  game.audio = std::move(groups[0]);
  for (std::size_t i = 1; i < groups.size(); ++i) {
    game.audio_groups[i].file = fmt::format("audiogroup{}.dat", i);
    files.push_back({game.audio_groups[i].file, Blob(formats::write_audio_group(groups[i]))});
  }
  return files;
}

}  // namespace windlass::tools::project
