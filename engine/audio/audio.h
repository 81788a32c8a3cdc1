#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/audio/buses.h"
#include "engine/audio/cue.h"
#include "engine/audio/sound_bank.h"
#include "engine/audio/space.h"

namespace windlass::engine {

class Game;

/// What both a sound and each playing of it have. Times are in seconds.
struct SoundSettings {
  Fader gain;
  double pitch = 1;
  double pan = 0;
  /// Of a sound, where it starts.
  double position = 0;
  double loop_start = 0;
  /// 0 is the end of the sound.
  double loop_end = 0;
  std::int32_t listener_mask = 1;

  void transfer(auto& archive) {
    archive(gain, pitch, pan, position, loop_start, loop_end, listener_mask);
  }
};

/// One playing of a sound.
struct Voice : SoundSettings {
  std::int32_t id = -1;
  std::int32_t sound = -1;
  double priority = 0;
  bool loops = false;
  bool paused = false;
  bool is_music = false;
  std::int32_t emitter = -1;
  /// For a sound played at a place, with no emitter.
  std::optional<SoundEmitter> place;
  std::int32_t sync_group = -1;
  /// See Cue::take. 0 asks for a new one.
  std::uint64_t take = 0;

  /// Whether a script means this voice by a sound's number or a voice's.
  bool answers_to(std::int32_t index) const { return index == id || index == sound; }
  void transfer(vm::Archive& archive);
};

struct SoundGroup {
  enum class State : std::uint8_t { Unloaded, Loading, Loaded };

  State state = State::Unloaded;
  Fader gain;

  void transfer(auto& archive) { archive(state, gain); }
};

struct SyncGroup {
  static constexpr std::string_view noun = "sync group";

  bool loops = false;
  bool started = false;
  std::vector<std::int32_t> sounds;

  void transfer(auto& archive) { archive(loops, started, sounds); }
};

/// All that a game can know of its sound. It moves with the game's frames and decodes nothing, so
/// a run is the same with a sound device or without. outputs.h makes it heard.
class Audio : public vm::Topic {
 public:
  explicit Audio(vm::Host& host);

  /// Lets one frame's time pass.
  void advance(double seconds);
  /// What was to be heard in that time.
  const AudioFrame& last_frame() const { return last_frame_; }

  /// Null if the sound cannot be played, or every channel has a higher priority. The voice stays
  /// where it is until another starts or stops.
  Voice* play(std::int32_t sound, double priority, bool loops);
  void stop_if(const std::function<bool(const Voice&)>& condition);
  /// Raises an error, or else reports it once and lets the game go on.
  void complain(const std::string& problem);

  /// The oldest voice that answers to this number, or null.
  Voice* find_voice(std::int32_t index);
  /// Of a voice or a sound. Null if there is neither.
  SoundSettings* settings(std::int32_t index);
  /// The sound that a voice plays. Any other number is given back.
  std::int32_t sound_of(std::int32_t index);
  void set_gain(std::int32_t index, double gain, double seconds);
  void set_position(std::int32_t index, double seconds);
  /// Stops and forgets a sound that the game made.
  void free_sound(std::int32_t sound);

  /// Null for a group that the game does not have.
  SoundGroup* group(AudioGroupId id);
  AudioGroupId group_of(std::int32_t sound) const;
  bool is_loaded(AudioGroupId id);

  void data_changed(const formats::GameData& before, const formats::GameData& now) override;
  void transfer(vm::Archive& archive) override;

  SoundBank bank;
  /// Oldest first.
  std::vector<Voice> voices;
  vm::HandleTable<SoundEmitter> emitters;
  vm::HandleTable<SyncGroup> sync_groups;
  SoundListener listener;
  std::int32_t listener_mask = 1;
  double master_gain = 1;
  Fader music_gain;
  std::int32_t channel_limit = 128;
  AudioBuses buses;
  /// `audio_throw_on_error`.
  bool throws_errors;

 private:
  Cue cue_for(Voice& voice, const SharedClip& clip);
  /// Says whether the voice has reached its end.
  bool move_on(Voice& voice, const Cue& cue, double seconds);
  void release_played_parts(std::int32_t queue, std::int64_t frame, bool shutting_down);
  void report_end(const Voice& voice, bool was_stopped);
  void advance_groups(double seconds);

  Game& game_;
  std::map<std::int32_t, SoundSettings> sounds_;
  std::map<AudioGroupId, SoundGroup> groups_;
  std::int32_t voices_started_ = 0;
  AudioFrame last_frame_;
};

}  // namespace windlass::engine
