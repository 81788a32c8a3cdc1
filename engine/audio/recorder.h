#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/audio/mixer.h"

namespace windlass::engine {

/// Mixes by the game's own clock, so the same run gives the same samples. After each step, give
/// it `game.topic<Audio>().last_frame()`.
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
