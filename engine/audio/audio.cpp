#include "engine/audio/audio.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "engine/game.h"
#include "engine/world/async.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {
namespace {

constexpr std::int32_t first_voice = 400000;

/// No game can see these, and they must differ across the states that one speaker follows.
std::uint64_t new_take() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

}  // namespace

void Voice::transfer(vm::Archive& archive) {
  SoundSettings::transfer(archive);
  archive(id, sound, priority, loops, paused, is_music, emitter, place, sync_group);
}

Audio::Audio(vm::Host& host)
    : bank(host),
      buses(host),
      throws_errors(host.behaviour.audio_errors),
      game_(static_cast<Game&>(host)) {}

void Audio::complain(const std::string& problem) {
  if (throws_errors) {
    vm::raise("{}", problem);
  }
  game_.warn_once(problem);
}

Voice* Audio::play(std::int32_t sound, double priority, bool loops) {
  if (throws_errors && !bank.exists(sound)) {
    complain(fmt::format("there is no sound {}", sound));
  }
  if (!is_loaded(group_of(sound)) || !bank.clip(sound)) {
    return nullptr;
  }
  if (std::ssize(voices) >= channel_limit) {
    const auto weakest = std::min_element(voices.begin(), voices.end(),
                                          [](auto& a, auto& b) { return a.priority < b.priority; });
    if (weakest == voices.end() || weakest->priority > priority) {
      return nullptr;
    }
    stop_if([id = weakest->id](const Voice& voice) { return voice.id == id; });
  }
  Voice voice{*settings(sound)};
  voice.id = first_voice + voices_started_;
  voices_started_ = (voices_started_ + 1) % (INT32_MAX - first_voice);
  voice.sound = sound;
  voice.priority = priority;
  voice.loops = loops;
  voice.pitch = 1;
  voice.listener_mask = listener_mask;
  // A classic voice starts with its sound's gain. A modern one multiplies that by its own.
  voice.gain = game_.behaviour.modern_values ? Fader() : voice.gain;
  if (const MadeSound* made = bank.made(sound); made != nullptr && made->played_frames > 0) {
    voice.position = static_cast<double>(made->played_frames) / made->samples.rate;
  }
  return &voices.emplace_back(voice);
}

void Audio::stop_if(const std::function<bool(const Voice&)>& condition) {
  std::erase_if(voices, [&](const Voice& voice) {
    const bool stops = condition(voice);
    if (stops) {
      report_end(voice, true);
    }
    return stops;
  });
}

void Audio::report_end(const Voice& voice, bool was_stopped) {
  if (game_.behaviour.modern_values) {
    post_async_event(
        game_, AsyncEvent::AudioPlaybackEnded,
        {{"sound_id", voice.id}, {"asset_id", voice.sound}, {"was_stopped", was_stopped}});
  }
}

Voice* Audio::find_voice(std::int32_t index) {
  const auto found = std::find_if(voices.begin(), voices.end(),
                                  [&](const Voice& voice) { return voice.answers_to(index); });
  return found == voices.end() ? nullptr : &*found;
}

SoundSettings* Audio::settings(std::int32_t index) {
  if (!bank.exists(index)) {
    return find_voice(index);
  }
  const auto [place, added] = sounds_.try_emplace(index);
  if (added && bank.made(index) == nullptr) {
    place->second.gain.fade_to(game_.data().sounds[index].volume, 0);
  }
  return &place->second;
}

std::int32_t Audio::sound_of(std::int32_t index) {
  const Voice* voice = find_voice(index);
  return voice != nullptr ? voice->sound : index;
}

void Audio::set_gain(std::int32_t index, double gain, double seconds) {
  if (SoundSettings* target = settings(index)) {
    target->gain.fade_to(gain, seconds);
  }
  for (Voice& voice : voices) {
    if (voice.sound == index && !game_.behaviour.modern_values) {
      voice.gain.fade_to(gain, seconds);
    }
  }
}

void Audio::set_position(std::int32_t index, double seconds) {
  const SharedClip& clip = bank.clip(sound_of(index));
  if (!clip) {
    return;
  }
  settings(index)->position = kept_within(seconds, 0, clip->seconds());
  if (Voice* voice = bank.exists(index) ? nullptr : find_voice(index)) {
    voice->take = 0;
  }
}

void Audio::free_sound(std::int32_t sound) {
  if (bank.made(sound) != nullptr) {
    stop_if([&](const Voice& voice) { return voice.sound == sound; });
    release_played_parts(sound, INT64_MAX, true);
    bank.remove(sound);
    sounds_.erase(sound);
  }
}

SoundGroup* Audio::group(AudioGroupId id) {
  return id.value == 0 || id.within(game_.data().audio_groups) ? &groups_[id] : nullptr;
}

AudioGroupId Audio::group_of(std::int32_t sound) const {
  const std::vector<formats::Sound>& sounds = game_.data().sounds;
  const AudioGroupId id = SoundId(sound).within(sounds) ? sounds[sound].group : AudioGroupId();
  return id.within(game_.data().audio_groups) ? id : AudioGroupId(0);
}

bool Audio::is_loaded(AudioGroupId id) {
  return id.value == 0 || (group(id) != nullptr && group(id)->state == SoundGroup::State::Loaded);
}

Cue Audio::cue_for(Voice& voice, const SharedClip& clip) {
  const SoundSettings& sound = *settings(voice.sound);
  double gain = master_gain * voice.gain.level * group(group_of(voice.sound))->gain.level *
                (game_.behaviour.modern_values ? sound.gain.level : 1) *
                (voice.is_music ? music_gain.level : 1) * (voice.listener_mask & 1);
  double pitch = voice.pitch * sound.pitch;
  double pan = sound.pan;
  if (const SoundEmitter* emitter = voice.place ? &*voice.place : emitters.find(voice.emitter)) {
    gain *= emitter->gain.level * listener.attenuation(*emitter) * (emitter->listener_mask & 1);
    pitch *= emitter->pitch * listener.doppler_shift(*emitter);
    pan = listener.pan(*emitter);
  }
  const auto side = [&](double share) {
    return static_cast<float>(kept_within(gain, 0, 16) * std::sqrt(kept_within(share, 0, 1)));
  };
  const double length = clip->seconds();
  const double loop_end = voice.loop_end > 0 ? std::min(voice.loop_end, length) : length;
  voice.take = voice.take != 0 ? voice.take : new_take();
  return {.take = voice.take,
          .clip = clip,
          .position = kept_within(voice.position, 0, length),
          .pitch = kept_within(pitch, 1.0 / 256, 256),
          .left_gain = side(1 - pan),
          .right_gain = side(1 + pan),
          .paused = voice.paused,
          .loops = voice.loops && length > 0,
          .loop_start = voice.loop_start < loop_end ? std::max(voice.loop_start, 0.0) : 0,
          .loop_end = loop_end,
          .bus = buses.identity_for(voice.emitter)};
}

bool Audio::move_on(Voice& voice, const Cue& cue, double seconds) {
  voice.gain.advance(seconds);
  if (voice.paused) {
    return false;
  }
  const Clip& clip = *cue.clip;
  voice.position = cue.position + seconds * cue.pitch;
  const MadeSound* made = bank.made(voice.sound);
  if (made != nullptr && made->source == MadeSound::Source::Queue) {
    // A queue that runs dry waits for more.
    voice.position = std::min(voice.position, clip.seconds());
    voice.loops = false;
    release_played_parts(voice.sound, std::llround(voice.position * clip.rate), false);
    return false;
  }
  const double end = cue.loops && cue.position <= cue.loop_end ? cue.loop_end : clip.seconds();
  if (voice.position < end) {
    return false;
  }
  if (cue.loops) {
    voice.position =
        cue.loop_start + std::fmod(voice.position - end, cue.loop_end - cue.loop_start);
  }
  return !cue.loops;
}

void Audio::release_played_parts(std::int32_t queue, std::int64_t frame, bool shutting_down) {
  MadeSound& sound = *bank.made(queue);
  for (; !sound.parts.empty() && sound.parts.front().end_frame <= frame; sound.parts.pop_front()) {
    sound.played_frames = sound.parts.front().end_frame;
    post_async_event(game_, AsyncEvent::AudioPlayback,
                     {{"queue_id", queue},
                      {"buffer_id", sound.parts.front().buffer},
                      {"queue_shutdown", shutting_down ? 1 : 0}});
  }
}

void Audio::advance_groups(double seconds) {
  for (auto& [id, entry] : groups_) {
    entry.gain.advance(seconds);
    if (entry.state == SoundGroup::State::Loading) {
      entry.state = SoundGroup::State::Loaded;
      post_async_event(game_, AsyncEvent::SaveLoad,
                       {{"type", "audiogroup_load"}, {"group_id", id.value}});
    }
  }
}

void Audio::advance(double seconds) {
  last_frame_.seconds = seconds;
  last_frame_.cues.clear();
  last_frame_.buses = buses.settings();
  for (auto voice = voices.begin(); voice != voices.end();) {
    bool ended = true;
    if (const SharedClip& clip = bank.clip(voice->sound)) {
      Cue& cue = last_frame_.cues.emplace_back(cue_for(*voice, clip));
      ended = cue.is_last = move_on(*voice, cue, seconds);
    }
    if (ended) {
      report_end(*voice, false);
    }
    voice = ended ? voices.erase(voice) : voice + 1;
  }
  for (auto& [index, sound] : sounds_) {
    sound.gain.advance(seconds);
  }
  for (std::int32_t handle = 0; handle < emitters.end(); ++handle) {
    if (SoundEmitter* emitter = emitters.find(handle)) {
      emitter->gain.advance(seconds);
    }
  }
  music_gain.advance(seconds);
  advance_groups(seconds);
}

void Audio::data_changed(const formats::GameData& before, const formats::GameData& now) {
  bank.unload_all();
  for (auto& [index, sound] : sounds_) {
    const SoundId id(index);
    if (id.within(before.sounds) && id.within(now.sounds) &&
        before.sounds[index].volume != now.sounds[index].volume) {
      sound.gain.fade_to(now.sounds[index].volume, 0);
    }
  }
}

void Audio::transfer(vm::Archive& archive) {
  archive(bank, voices, emitters, sync_groups, listener, listener_mask, master_gain, music_gain,
          channel_limit, sounds_, groups_, voices_started_);
  if (archive.version() >= 2) {
    archive(buses, throws_errors);
  } else {
    buses.clear();
  }
  if (voices_started_ < 0 || voices_started_ >= INT32_MAX - first_voice) {
    archive.reject("an impossible number of sounds");
  }
  if (archive.loading()) {
    last_frame_ = {};
  }
}

}  // namespace windlass::engine
