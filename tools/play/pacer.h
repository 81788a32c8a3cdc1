#pragma once

#include <chrono>

#include "engine/game.h"

namespace windlass::tools {

/// Holds frames to a rate. After a stall it carries on from now, and never races to catch up.
class Pacer {
 public:
  using Clock = std::chrono::steady_clock;

  /// When the frame that has just been made should give way to the next.
  Clock::time_point deadline(Clock::time_point now, double frames_per_second);
  /// Sleeps until then.
  void wait(double frames_per_second);

  /// Over the last second; nothing until one has passed.
  std::optional<engine::FrameRates> rates() const { return rates_; }

 private:
  void measure(Clock::time_point now);

  std::optional<Clock::time_point> due_;
  Clock::time_point frame_began_ = Clock::now();
  Clock::time_point counting_since_ = frame_began_;
  Clock::duration busy_{};
  int frames_ = 0;
  std::optional<engine::FrameRates> rates_;
};

}  // namespace windlass::tools
