#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/audio/mixer.h"

namespace windlass::engine {

/// The sound device. It mixes on a thread of its own, and so plays on through a slow frame.
/// After each step, give it `game.topic<Audio>().last_frame()`.
class Speaker {
 public:
  /// With no device, `problem` says why and the rest does nothing. A device that goes away later
  /// is replaced by the default one, as soon as there is one.
  Speaker();
  ~Speaker();
  Speaker(const Speaker&) = delete;
  Speaker& operator=(const Speaker&) = delete;

  const std::string& problem() const { return problem_; }
  void follow(const AudioFrame& frame);
  /// Holds every sound where it is until the next `follow`, for a game that has been paused.
  void hold();

 private:
  void open_device();
  /// Takes the default device if the last has been unplugged.
  void recover();
  void hand_over();

  Mixer mixer_;
  AudioFrame frame_;
  /// Once a device has been lost: frames until the next try for another.
  std::optional<int> retry_in_;
  std::uint32_t device_ = 0;
  bool started_ = false;
  std::string problem_;
};

}  // namespace windlass::engine
