// Audio groups, which are loaded together, and sync groups, which are played together.

#include <algorithm>

#include "engine/audio/audio.h"
#include "engine/game.h"
#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

void stop_audio_group(Audio& audio, AudioGroupId id) {
  audio.stop_if([&](const Voice& voice) { return audio.group_of(voice.sound) == id; });
}

void declare_audio_groups(vm::BuiltinTable& table) {
  table.add("audio_group_load", [](Audio& audio, AudioGroupId id) {
    SoundGroup* group = id.value > 0 ? audio.group(id) : nullptr;
    if (group == nullptr || group->state != SoundGroup::State::Unloaded) {
      return false;
    }
    group->state = SoundGroup::State::Loading;
    return true;
  });
  table.add("audio_group_unload", [](Audio& audio, AudioGroupId id) {
    if (id.value == 0 || !audio.is_loaded(id)) {
      return false;
    }
    stop_audio_group(audio, id);
    audio.group(id)->state = SoundGroup::State::Unloaded;
    return true;
  });
  table.add("audio_group_is_loaded",
            [](Audio& audio, AudioGroupId id) { return audio.is_loaded(id); });
  table.add("audio_group_load_progress",
            [](Audio& audio, AudioGroupId id) { return audio.is_loaded(id) ? 100 : 0; });
  table.add("audio_group_name", [](Game& game, AudioGroupId id) {
    const std::vector<formats::AudioGroup>& groups = game.data().audio_groups;
    return id.within(groups) ? groups[id.index()].name : id.value == 0 ? "audiogroup_default" : "";
  });
  table.add("audio_group_stop_all", stop_audio_group);
  table.add("audio_group_set_gain",
            [](Audio& audio, AudioGroupId id, double gain, std::optional<double> milliseconds) {
              if (SoundGroup* group = audio.group(id)) {
                group->gain.fade_to(gain, milliseconds.value_or(0) / 1000);
              }
            });
  table.add("audio_group_get_gain", [](Audio& audio, AudioGroupId id) {
    return audio.group(id) != nullptr ? audio.group(id)->gain.level : 0;
  });
  table.add("audio_group_get_assets", [](Game& game, Audio& audio, AudioGroupId id) {
    std::vector<vm::Value> sounds;
    for (int sound = 0; sound < std::ssize(game.data().sounds); ++sound) {
      if (audio.bank.exists(sound) && audio.group_of(sound) == id) {
        sounds.emplace_back(sound);
      }
    }
    return vm::Value::array(std::move(sounds));
  });
}

const Voice* voice_in_sync(Audio& audio, int group) {
  const auto found = std::find_if(audio.voices.begin(), audio.voices.end(),
                                  [&](const Voice& voice) { return voice.sync_group == group; });
  return group < 0 || found == audio.voices.end() ? nullptr : &*found;
}

void stop_sync_group(Audio& audio, int group) {
  audio.stop_if([&](const Voice& voice) { return group >= 0 && voice.sync_group == group; });
}

template <bool Paused>
void pause_sync_group(Audio& audio, int group) {
  for (Voice& voice : audio.voices) {
    voice.paused = group >= 0 && voice.sync_group == group ? Paused : voice.paused;
  }
}

/// Adds a voice that waits for the group to start.
std::int32_t add_waiting_voice(Audio& audio, int group, int sound) {
  Voice* voice = audio.play(sound, 1e9, audio.sync_groups.at(group).loops);
  if (voice == nullptr) {
    return -1;
  }
  voice->sync_group = group;
  voice->paused = true;
  return voice->id;
}

void start_sync_group(Audio& audio, int handle) {
  SyncGroup* group = audio.sync_groups.find(handle);
  if (group == nullptr) {
    return;
  }
  if (voice_in_sync(audio, handle) == nullptr) {
    for (const std::int32_t sound : group->sounds) {
      add_waiting_voice(audio, handle, sound);
    }
  }
  group->started = true;
  pause_sync_group<false>(audio, handle);
}

const Voice* started_voice_in_sync(Audio& audio, int handle) {
  const SyncGroup* group = audio.sync_groups.find(handle);
  return group != nullptr && group->started ? voice_in_sync(audio, handle) : nullptr;
}

void declare_sync_groups(vm::BuiltinTable& table) {
  table.add("audio_create_sync_group",
            [](Audio& audio, bool loops) { return audio.sync_groups.add({loops}); });
  table.add("audio_destroy_sync_group", [](Audio& audio, int group) {
    stop_sync_group(audio, group);
    audio.sync_groups.remove(group);
  });
  table.add("audio_play_in_sync_group", [](Audio& audio, int group, int sound) {
    if (audio.sync_groups.find(group) == nullptr) {
      return -1;
    }
    // The answer is the sound's place in the group.
    std::vector<std::int32_t>& sounds = audio.sync_groups.at(group).sounds;
    sounds.push_back(sound);
    return add_waiting_voice(audio, group, sound) < 0 ? -1 : static_cast<int>(sounds.size()) - 1;
  });
  table.add("audio_start_sync_group", start_sync_group);
  table.add("audio_stop_sync_group", stop_sync_group);
  table.add("audio_pause_sync_group", pause_sync_group<true>);
  table.add("audio_resume_sync_group", pause_sync_group<false>);
  table.add("audio_sync_group_is_playing",
            [](Audio& audio, int group) { return started_voice_in_sync(audio, group) != nullptr; });
  table.add("audio_sync_group_is_paused", [](Audio& audio, int group) {
    const Voice* voice = started_voice_in_sync(audio, group);
    return voice != nullptr && voice->paused;
  });
  table.add("audio_sync_group_get_track_pos", [](Audio& audio, int group) {
    const Voice* voice = voice_in_sync(audio, group);
    return voice != nullptr ? voice->position : 0;
  });
}

}  // namespace

void declare_sound_groups(vm::BuiltinTable& table) {
  declare_audio_groups(table);
  declare_sync_groups(table);
}

}  // namespace windlass::engine
