#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "tools/media/sound_files.h"
#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {
namespace {

using formats::Sound;

/// Empty if the game's folder lacks it.
Blob file_of_game(const formats::GameData& game, const std::string& name) {
  const std::string path = join_path(game.folder, name);
  return !game.folder.empty() && is_file(path) && is_inside(path, game.folder) ? read_file(path)
                                                                               : Blob();
}

/// From the data file, an audio group or a file of its own. Empty if that is missing.
Blob stored_sound(EditContext& context, const Sound& sound) {
  const formats::GameData& game = context.game;
  if (!sound.audio) {
    const Blob named = file_of_game(game, sound.file);
    return named.empty() ? file_of_game(game, sound.file.substr(0, sound.file.rfind('.')) + ".ogg")
                         : named;
  }
  const std::vector<Blob>* files = &game.audio;
  if (sound.group.value > 0 && sound.group.within(game.audio_groups)) {
    const auto [group, added] = context.audio_groups.try_emplace(sound.group);
    const std::string& name = game.audio_groups[sound.group.index()].file;
    if (const Blob file = added ? file_of_game(game, name) : Blob(); !file.empty()) {
      group->second = formats::read_audio_group(file, name);
    }
    files = &group->second;
  }
  return sound.audio.within(*files) ? (*files)[sound.audio.index()] : Blob();
}

void sound_fields(EditContext& context, std::size_t index, Fields& fields) {
  fields("volume", context.game.sounds[index].volume);
}

/// The new sound goes into the data file, wherever the old one was.
void embed_sound(formats::GameData& game, Sound& sound, const PreparedSound& prepared) {
  const auto shares_file = [&](const Sound& other) {
    return other.group.value == 0 && other.audio == sound.audio;
  };
  if (sound.group.value != 0 || !sound.audio.within(game.audio) ||
      std::count_if(game.sounds.begin(), game.sounds.end(), shares_file) > 1) {
    sound.audio = AudioId::at(game.audio.size());
    game.audio.emplace_back();
  }
  game.audio[sound.audio.index()] = prepared.bytes;
  sound.group = AudioGroupId(0);
  if ((sound.flags & Sound::NewAudioSystem) == Sound::NewAudioSystem) {
    sound.flags = Sound::NewAudioSystem | (prepared.is_ogg ? Sound::Compressed : Sound::Embedded);
  }
  const std::string ending = prepared.is_ogg ? ".ogg" : ".wav";
  sound.type = game.version.is_studio2() ? "" : ending;
  sound.file = sound.name + ending;
  sound.seconds = game.version.at_least(2024, 6) ? prepared.seconds : 0;
}

void apply_sound(EditContext& context, const AssetEdit& edit) {
  Sound& sound = context.game.sounds[edit.index];
  for (const Properties& changes : edit.changes) {
    changes.apply([&](Fields& fields) { sound_fields(context, edit.index, fields); });
  }
  if (edit.is_new && edit.content.empty()) {
    fail("{0}: the game has no sound {1}, and a new one needs {1}.wav or {1}.ogg{2}",
         edit.first_file->path, edit.name,
         NearNames(edit.name).among(std::span(context.game.sounds).first(edit.index)).hint());
  }
  const Blob original = edit.is_new || edit.content.empty() ? Blob() : stored_sound(context, sound);
  for (const ModFile* file : edit.content) {
    if (const Blob bytes = read_file(file->path); bytes != original || bytes.empty()) {
      context.claim(*file, "the sound " + edit.name, as_text(bytes.bytes()));
      embed_sound(context.game, sound, prepare_sound(bytes, file->path));
    }
  }
}

void add_sound(formats::GameData& game, const std::string& name) {
  Sound& sound = game.sounds.emplace_back();
  sound.name = name;
  sound.flags = Sound::NewAudioSystem;
  // The field holds the pan in Studio 1.4, where the middle is 0.
  sound.pitch = game.sounds.size() > 1 ? game.sounds[0].pitch : 0;
}

std::vector<AssetContent> sound_content(EditContext& context, std::size_t index) {
  const Sound& sound = context.game.sounds[index];
  const Blob bytes = stored_sound(context, sound);
  const std::string_view text = as_text(bytes.bytes());
  if (!text.starts_with("OggS") && !text.starts_with("RIFF")) {
    context.warnings.push_back(fmt::format(
        "the sound {} was left out: {}", sound.name,
        text.empty() ? "its file is not in the game's folder" : "it is neither WAV nor Ogg"));
    return {};
  }
  return {{text.starts_with("OggS") ? ".ogg" : ".wav", {}, bytes}};
}

}  // namespace

AssetHandler sound_handler() {
  return {kind_folder(formats::AssetKind::Sound),
          names_of<formats::AssetKind::Sound>,
          add_sound,
          sound_fields,
          apply_sound,
          sound_content};
}

}  // namespace windlass::tools
