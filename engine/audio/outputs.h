#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/audio/mixer.h"

// Where a game's sound goes. After each step, give either `game.topic<Audio>().last_frame()`.
namespace windlass::engine {

/// The sound device. It mixes on a thread of its own, and so plays on through a slow frame.
class Speaker {
 public:
  /// With no device, `problem` says why and the rest does nothing.
  Speaker();
  ~Speaker();
  Speaker(const Speaker&) = delete;
  Speaker& operator=(const Speaker&) = delete;

  const std::string& problem() const { return problem_; }
  void follow(const AudioFrame& frame);
  /// Holds every sound where it is until the next `follow`, for a game that has been paused.
  void hold();

 private:
  void hand_over(const std::vector<Cue>& cues);

  Mixer mixer_;
  std::vector<Cue> cues_;
  std::uint32_t device_ = 0;
  bool started_ = false;
  std::string problem_;
};

/// Mixes by the game's own clock, so the same run gives the same samples.
class SoundRecorder {
 public:
  void follow(const AudioFrame& frame);
  /// Left and right in turn, at `Mixer::rate`.
  const std::vector<std::int16_t>& samples() const { return samples_; }
  /// Writes a WAV file, or throws an Error.
  void save(const std::string& path) const;

 private:
  Mixer mixer_;
  std::vector<std::int16_t> samples_;
  double seconds_ = 0;
};

}  // namespace windlass::engine
