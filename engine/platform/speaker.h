#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/audio/mixer.h"

namespace windlass::engine {

/// The sound device. It mixes on a thread of its own, and so plays on through a slow frame.
/// After each step, give it `game.topic<Audio>().last_frame()`.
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

}  // namespace windlass::engine
