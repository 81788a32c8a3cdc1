#include <algorithm>
#include <utility>

#include "formats/audio/clip.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/datawin/writer.h"
#include "tools/media/sound_files.h"
#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {
namespace {

using formats::Sound;

/// The sounds of a group that has a file of its own. Null if the game's folder lacks that file.
std::vector<Blob>* sounds_of_group(EditContext& context, AudioGroupId group) {
  if (!context.audio_groups.contains(group)) {
    const std::string& name = context.game.audio_groups[group.index()].file;
    const std::optional<Blob> file = context.game_file(name);
    if (!file) {
      return nullptr;
    }
    context.audio_groups[group] = formats::read_audio_group(*file, name);
  }
  return &context.audio_groups[group];
}

bool is_in_own_group(const formats::GameData& game, const Sound& sound) {
  return sound.group.value > 0 && sound.group.within(game.audio_groups);
}

/// From the data file, an audio group or a file of its own. Empty if that is missing.
Blob stored_sound(EditContext& context, const Sound& sound) {
  if (!sound.audio) {
    const std::optional<Blob> named = context.game_file(sound.file);
    return named ? *named
                 : context.game_file(sound.file.substr(0, sound.file.rfind('.')) + ".ogg")
                       .value_or(Blob());
  }
  const std::vector<Blob>* files = is_in_own_group(context.game, sound)
                                       ? sounds_of_group(context, sound.group)
                                       : &context.game.audio;
  return files != nullptr && sound.audio.within(*files) ? (*files)[sound.audio.index()] : Blob();
}

void sound_fields(EditContext& context, std::size_t index, Fields& fields) {
  formats::GameData& game = context.game;
  Sound& sound = game.sounds[index];
  fields("volume", sound.volume);
  formats::NameIndex groups;
  if (sound.group.within(game.audio_groups)) {
    fields.reference("group", sound.group, game.audio_groups, groups);
  }
  // As other tools give it.
  if (fields.reading()) {
    fields("group_number", sound.group.value, 0,
           std::max<std::int64_t>(std::ssize(game.audio_groups), 1) - 1);
    sound.group = sound.group ? sound.group : AudioGroupId(0);
  }
}

void store_in_data_file(formats::GameData& game, Sound& sound, const Sound& before,
                        const Blob& bytes) {
  const auto shares_file = [&](const Sound& other) {
    return &other != &sound && other.group.value == 0 && other.audio == before.audio;
  };
  if (before.group.value != 0 || !before.audio.within(game.audio) ||
      std::ranges::any_of(game.sounds, shares_file)) {
    sound.audio = AudioId::at(game.audio.size());
    game.audio.emplace_back();
  }
  game.audio[sound.audio.index()] = bytes;
  sound.group = AudioGroupId(0);
}

/// A sound stays in its group, on which the game's volume settings act. The group's file only
/// grows, so the original data file still works with it.
void store_sound(EditContext& context, const AssetEdit& edit, const Sound& before,
                 const PreparedSound& prepared) {
  formats::GameData& game = context.game;
  Sound& sound = game.sounds[edit.index];
  const std::string ending = prepared.is_ogg ? ".ogg" : ".wav";
  const bool was_streamed = !edit.is_new && !before.audio;
  sound.type = game.version.is_studio2() ? "" : ending;
  sound.file = sound.name + ending;
  sound.seconds = game.version.at_least(2024, 6) ? prepared.seconds : 0;
  if (is_in_own_group(game, sound) && was_streamed && prepared.is_ogg) {
    sound.file = sound.name + "_mod.ogg";
    context.set_game_file({sound.file, prepared.bytes});
    return;
  }
  if ((sound.flags & Sound::NewAudioSystem) == Sound::NewAudioSystem) {
    sound.flags = Sound::NewAudioSystem | (prepared.is_ogg ? Sound::Compressed : Sound::Embedded);
  }
  std::vector<Blob>* group = is_in_own_group(game, sound) && !was_streamed
                                 ? sounds_of_group(context, sound.group)
                                 : nullptr;
  if (group != nullptr) {
    sound.audio = AudioId::at(std::ranges::find(*group, prepared.bytes) - group->begin());
    if (!sound.audio.within(*group)) {
      group->push_back(prepared.bytes);
      context.changed_audio_groups.insert(sound.group);
    }
    return;
  }
  if (is_in_own_group(game, sound)) {
    const formats::AudioGroup& old = game.audio_groups[sound.group.index()];
    context.warn(
        "{}: {} leaves the audio group {}, since {}", edit.first_file->path, sound.name, old.name,
        was_streamed ? "only an Ogg file can be streamed" : "the game's folder lacks " + old.file);
  }
  store_in_data_file(game, sound, before, prepared.bytes);
}

void apply_sound(EditContext& context, const AssetEdit& edit) {
  const Sound before = context.game.sounds[edit.index];
  for (const Properties& changes : edit.changes) {
    changes.apply([&](Fields& fields) { sound_fields(context, edit.index, fields); });
  }
  if (edit.is_new && edit.content.empty() && !context.is_build) {
    fail("{0}: the game has no sound {1}, and a new one needs {1}.wav or {1}.ogg{2}",
         edit.first_file->path, edit.name,
         NearNames(edit.name).among(std::span(context.game.sounds).first(edit.index)).hint());
  }
  if (edit.is_new && edit.content.empty()) {
    context.warn("{}: the sound {} has no file, so it is silent", edit.first_file->path, edit.name);
  }
  const bool moves = context.game.sounds[edit.index].group != before.group && before.audio;
  const Blob original =
      edit.is_new || (edit.content.empty() && !moves) ? Blob() : stored_sound(context, before);
  std::optional<PreparedSound> prepared;
  for (const ModFile* file : edit.content) {
    if (const Blob bytes = read_file(file->path); bytes != original || bytes.empty()) {
      context.claim(*file, "the sound " + edit.name, as_text(bytes.bytes()));
      prepared = prepare_sound(bytes, file->path);
    }
  }
  if (!prepared && moves) {
    if (original.empty()) {
      fail("{}: {} cannot change its group, since the game's folder lacks its file",
           edit.first_file->path, edit.name);
    }
    prepared = prepare_sound(original, edit.name);
  }
  if (prepared) {
    store_sound(context, edit, before, *prepared);
  }
}

void add_sound(formats::GameData& game, const std::string& name) {
  Sound& sound = game.sounds.emplace_back();
  sound.name = name;
  sound.flags = Sound::NewAudioSystem;
  // The field holds the pan in Studio 1.4, where the middle is 0.
  sound.pitch = game.sounds.size() > 1 ? game.sounds[0].pitch : (game.version.is_studio2() ? 1 : 0);
}

std::vector<AssetContent> sound_content(EditContext& context, std::size_t index) {
  const Sound& sound = context.game.sounds[index];
  const Blob bytes = stored_sound(context, sound);
  switch (formats::sound_format(bytes.bytes())) {
    case formats::SoundFormat::Wav: return {{".wav", {}, bytes}};
    case formats::SoundFormat::Ogg: return {{".ogg", {}, bytes}};
    case formats::SoundFormat::Mp3: return {{".mp3", {}, bytes}};
    case formats::SoundFormat::Unknown: break;
  }
  context.warn(
      "the sound {} was left out: {}", sound.name,
      bytes.empty() ? "its file is not in the game's folder" : "it is neither WAV, Ogg nor MP3");
  return {};
}

void add_audio_group(formats::GameData& game, const std::string& name) {
  const std::size_t number = game.audio_groups.size();
  game.audio_groups.push_back({name, number == 0 ? "" : fmt::format("audiogroup{}.dat", number)});
}

void apply_audio_group(EditContext& context, const AssetEdit& edit) {
  for (const Properties& changes : edit.changes) {
    changes.apply([](Fields& /*none*/) {});
  }
  if (edit.is_new && edit.index > 0) {
    context.audio_groups[AudioGroupId::at(edit.index)] = {};
    context.changed_audio_groups.insert(AudioGroupId::at(edit.index));
  }
}

}  // namespace

void write_audio_groups(EditContext& context) {
  for (const AudioGroupId group : context.changed_audio_groups) {
    context.set_game_file({context.game.audio_groups[group.index()].file,
                           Blob(formats::write_audio_group(context.audio_groups[group]))});
  }
}

AssetHandler sound_handler() {
  return {kind_folder(formats::AssetKind::Sound),
          names_of<formats::AssetKind::Sound>,
          add_sound,
          sound_fields,
          apply_sound,
          sound_content};
}

AssetHandler audio_group_handler() {
  return {kind_folder(formats::AssetKind::AudioGroup), names_of<formats::AssetKind::AudioGroup>,
          add_audio_group, no_fields, apply_audio_group};
}

}  // namespace windlass::tools
