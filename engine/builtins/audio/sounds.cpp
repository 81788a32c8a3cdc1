// Playing sounds, and the settings of a sound or of one voice. A number that names neither is
// ignored, as in the runner.

#include <algorithm>
#include <cmath>

#include "engine/audio/audio.h"
#include "engine/game.h"
#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

/// A sound or a voice. Games keep `undefined` or a string where they have neither.
struct SoundIndex {
  std::int32_t value = -1;

  operator std::int32_t() const { return value; }
};

}  // namespace
}  // namespace windlass::engine

template <>
struct windlass::vm::Converter<windlass::engine::SoundIndex> {
  static engine::SoundIndex from(const Value& value, std::size_t /*position*/) {
    return {value.is_number() ? value.to_int32() : -1};
  }
};

namespace windlass::engine {
namespace {

/// `extras` are the gain, offset, pitch and listener mask, or the first few of those.
std::int32_t finish_start(Audio& audio, Voice* voice, vm::Arguments extras) {
  if (voice == nullptr) {
    return -1;
  }
  const auto given = [&](std::size_t i) { return i < extras.size() && !extras[i].is_undefined(); };
  if (given(0)) {
    voice->gain.fade_to(extras[0].to_real(), 0);
  }
  if (given(1)) {
    audio.set_position(voice->id, extras[1].to_real());
  }
  voice->pitch = given(2) ? extras[2].to_real() : 1;
  voice->listener_mask = given(3) ? extras[3].to_int32() : voice->listener_mask;
  return voice->id;
}

std::int32_t play_at(Audio& audio, SoundIndex sound, double x, double y, double z, double reference,
                     double greatest, double factor, bool loops, double priority,
                     vm::Arguments extras) {
  Voice* voice = audio.play(sound, priority, loops);
  if (voice != nullptr) {
    voice->place = SoundEmitter{{x, y, z}, {}, reference, greatest, factor};
  }
  return finish_start(audio, voice, extras);
}

std::int32_t play_on(Audio& audio, int emitter, SoundIndex sound, bool loops, double priority,
                     vm::Arguments extras) {
  Voice* voice =
      audio.emitters.find(emitter) != nullptr ? audio.play(sound, priority, loops) : nullptr;
  if (voice != nullptr) {
    voice->emitter = emitter;
  }
  return finish_start(audio, voice, extras);
}

std::int32_t play_from_struct(Game& game, Audio& audio, const vm::Value& parameters) {
  const auto field = [&](const vm::Value& of, std::string_view name,
                         const vm::Value& fallback = {}) {
    const vm::Value* found =
        of.is_object() ? of.as_object().find_inherited(game.symbols.intern(name)) : nullptr;
    return found != nullptr && !found->is_undefined() ? *found : fallback;
  };
  const SoundIndex sound{field(parameters, "sound", -1).to_int32()};
  const double priority = field(parameters, "priority", 0).to_real();
  const bool loops = field(parameters, "loop", false).to_bool();
  const vm::Value extras[] = {field(parameters, "gain"), field(parameters, "offset"),
                              field(parameters, "pitch"), field(parameters, "listener_mask")};
  if (const vm::Value emitter = field(parameters, "emitter"); emitter.is_number()) {
    return play_on(audio, emitter.to_int32(), sound, loops, priority, extras);
  }
  if (const vm::Value place = field(parameters, "position"); place.is_object()) {
    const auto part = [&](std::string_view name, double usual) {
      return field(place, name, usual).to_real();
    };
    const SoundEmitter usual;
    return play_at(audio, sound, part("x", 0), part("y", 0), part("z", 0),
                   part("falloff_ref", usual.reference_distance),
                   part("falloff_max", usual.greatest_distance), part("falloff_factor", 1), loops,
                   priority, extras);
  }
  return finish_start(audio, audio.play(sound, priority, loops), extras);
}

template <bool Paused>
void pause_matching(Audio& audio, SoundIndex index) {
  for (Voice& voice : audio.voices) {
    voice.paused = voice.answers_to(index) ? Paused : voice.paused;
  }
}

template <bool Paused>
void pause_everything(Audio& audio) {
  for (Voice& voice : audio.voices) {
    voice.paused = Paused;
  }
}

void declare_playback(vm::BuiltinTable& table) {
  table.add("audio_play_sound",
            [](Audio& audio, SoundIndex sound, double priority, bool loops, vm::Arguments extras) {
              return finish_start(audio, audio.play(sound, priority, loops), extras);
            });
  table.add("audio_play_sound_at", play_at);
  table.add("audio_play_sound_on", play_on);
  table.add("audio_play_sound_ext", play_from_struct);
  table.add("audio_stop_sound", [](Audio& audio, SoundIndex index) {
    audio.stop_if([&](const Voice& voice) { return voice.answers_to(index); });
  });
  table.add("audio_stop_all",
            [](Audio& audio) { audio.stop_if([](const Voice&) { return true; }); });
  table.add("audio_pause_sound", pause_matching<true>);
  table.add("audio_resume_sound", pause_matching<false>);
  table.add("audio_pause_all", pause_everything<true>);
  table.add("audio_resume_all", pause_everything<false>);
  table.add("audio_is_playing",
            [](Audio& audio, SoundIndex index) { return audio.find_voice(index) != nullptr; });
  table.add("audio_is_paused", [](Audio& audio, SoundIndex index) {
    return std::any_of(audio.voices.begin(), audio.voices.end(),
                       [&](const Voice& voice) { return voice.answers_to(index) && voice.paused; });
  });
  table.add("audio_channel_num", [](Audio& audio, int limit) {
    audio.stop_if([](const Voice&) { return true; });
    audio.channel_limit = std::clamp(limit, 1, 256);
  });
}

template <auto Field>
void set_sound_setting(Audio& audio, SoundIndex index, double value) {
  if (SoundSettings* settings = audio.settings(index)) {
    settings->*Field = value;
  }
}

template <auto Field>
double sound_setting(Audio& audio, SoundIndex index) {
  const SoundSettings* settings = audio.settings(index);
  return settings != nullptr ? settings->*Field : 0;
}

void declare_sound_settings(vm::BuiltinTable& table) {
  table.add("audio_sound_gain",
            [](Audio& audio, SoundIndex index, double gain, std::optional<double> milliseconds) {
              audio.set_gain(index, gain, milliseconds.value_or(0) / 1000);
            });
  table.add("audio_sound_get_gain", [](Audio& audio, SoundIndex index) {
    const SoundSettings* settings = audio.settings(index);
    return settings != nullptr ? settings->gain.level : 0;
  });
  table.add("audio_sound_pitch", set_sound_setting<&SoundSettings::pitch>);
  table.add("audio_sound_get_pitch", sound_setting<&SoundSettings::pitch>);
  table.add("audio_sound_set_track_position",
            [](Audio& audio, SoundIndex index, double at) { audio.set_position(index, at); });
  table.add("audio_sound_get_track_position", sound_setting<&SoundSettings::position>);
  table.add("audio_sound_loop_start", set_sound_setting<&SoundSettings::loop_start>);
  table.add("audio_sound_get_loop_start", sound_setting<&SoundSettings::loop_start>);
  table.add("audio_sound_loop_end", set_sound_setting<&SoundSettings::loop_end>);
  table.add("audio_sound_get_loop_end", sound_setting<&SoundSettings::loop_end>);
  table.add("audio_sound_loop", [](Audio& audio, SoundIndex index, bool loops) {
    if (Voice* voice = audio.find_voice(index)) {
      voice->loops = loops;
    }
  });
  table.add("audio_sound_get_loop", [](Audio& audio, SoundIndex index) {
    return audio.find_voice(index) != nullptr && audio.find_voice(index)->loops;
  });
  table.add("audio_sound_set_listener_mask", [](Audio& audio, SoundIndex index, int mask) {
    if (SoundSettings* settings = audio.settings(index)) {
      settings->listener_mask = mask;
    }
  });
  table.add("audio_sound_get_listener_mask", sound_setting<&SoundSettings::listener_mask>);
}

std::string sound_name(Game& game, Audio& audio, SoundIndex index) {
  const SoundId sound(audio.sound_of(index));
  if (const MadeSound* made = audio.bank.made(sound.value)) {
    return made->file.empty() ? "buffer sound" : made->file;
  }
  return sound.within(game.data().sounds) ? game.data().sounds[sound.index()].name : "<undefined>";
}

/// 1 for a sound that is streamed, 0 for one in memory, and -1 for none.
int sound_type(Game& game, Audio& audio, SoundIndex index) {
  const std::int32_t sound = audio.sound_of(index);
  if (!audio.bank.exists(sound)) {
    return -1;
  }
  const MadeSound* made = audio.bank.made(sound);
  return (made != nullptr ? made->source == MadeSound::Source::Stream
                          : (game.data().sounds[sound].flags & formats::Sound::Embedded) == 0)
             ? 1
             : 0;
}

void declare_sound_facts(vm::BuiltinTable& table) {
  table.add("audio_exists", [](Audio& audio, SoundIndex index) {
    return audio.bank.exists(audio.sound_of(index));
  });
  table.add("audio_get_name", sound_name);
  table.add("audio_get_type", sound_type);
  table.add("audio_sound_length", [](Audio& audio, SoundIndex index) {
    const SharedClip& clip = audio.bank.clip(audio.sound_of(index));
    return clip ? clip->seconds() : -1;
  });
  table.add("audio_sound_is_playable", [](Audio& audio, SoundIndex index) {
    const std::int32_t sound = audio.sound_of(index);
    return audio.is_loaded(audio.group_of(sound)) && audio.bank.clip(sound) != nullptr;
  });
  table.add("audio_sound_get_asset", [](Audio& audio, SoundIndex index) {
    const Voice* voice = audio.find_voice(index);
    return voice != nullptr ? vm::Value(voice->sound) : vm::Value();
  });
  table.add("audio_sound_get_audio_group",
            [](Audio& audio, SoundIndex index) { return audio.group_of(audio.sound_of(index)); });
  table.add("audio_throw_on_error", [](Audio& audio, bool on) { audio.throws_errors = on; });
  table.add("audio_system", [] { return 1; });
  table.add("audio_system_is_available", [] { return true; });
  table.add("audio_system_is_initialised", [] { return true; });
  table.add("db_to_lin", [](double decibels) { return std::pow(10, decibels / 20); });
  table.add("lin_to_db", [](double gain) { return 20 * std::log10(gain); });
}

/// The sound system from before Studio, and the music calls of early Studio.
void declare_old_sounds(vm::BuiltinTable& table) {
  table.add("sound_play", [](Audio& audio, SoundIndex sound) { audio.play(sound, 0, false); });
  table.add("sound_loop", [](Audio& audio, SoundIndex sound) { audio.play(sound, 0, true); });
  table.add_alias("sound_stop", "audio_stop_sound");
  table.add_alias("sound_stop_all", "audio_stop_all");
  table.add_alias("sound_isplaying", "audio_is_playing");
  table.add_alias("sound_exists", "audio_exists");
  table.add_alias("sound_get_name", "audio_get_name");
  table.add_alias("sound_get_kind", "audio_get_type");
  table.add_alias("sound_volume", "audio_sound_gain");
  table.add_alias("sound_fade", "audio_sound_gain");
  // A sound is read when it is needed, so there is nothing to unload or to bring back.
  table.add_alias("sound_discard", "audio_stop_sound");
  table.add("sound_restore", [](SoundIndex) {});
  table.add("sound_pan", set_sound_setting<&SoundSettings::pan>);
  table.add("sound_global_volume", [](Audio& audio, double gain) { audio.master_gain = gain; });

  static constexpr auto is_music = [](const Voice& voice) { return voice.is_music; };
  table.add("audio_play_music", [](Audio& audio, SoundIndex sound, bool loops) {
    audio.stop_if(is_music);
    if (Voice* voice = audio.play(sound, INFINITY, loops)) {
      voice->is_music = true;
    }
  });
  table.add("audio_stop_music", [](Audio& audio) { audio.stop_if(is_music); });
  table.add("audio_music_is_playing", [](Audio& audio) {
    return std::any_of(audio.voices.begin(), audio.voices.end(), is_music);
  });
  table.add("audio_pause_music", [](Audio& audio) {
    for (Voice& voice : audio.voices) {
      voice.paused |= voice.is_music;
    }
  });
  table.add("audio_resume_music", [](Audio& audio) {
    for (Voice& voice : audio.voices) {
      voice.paused &= !voice.is_music;
    }
  });
  table.add("audio_music_gain", [](Audio& audio, double gain, double milliseconds) {
    audio.music_gain.fade_to(gain, milliseconds / 1000);
  });
}

}  // namespace

void declare_sounds(vm::BuiltinTable& table) {
  declare_playback(table);
  declare_sound_settings(table);
  declare_sound_facts(table);
  declare_old_sounds(table);
}

}  // namespace windlass::engine
