#pragma once

#include <algorithm>

namespace windlass::engine {

/// Like `std::clamp`, but it takes NaN for the lowest.
inline double kept_within(double number, double lowest, double highest) {
  return number > lowest ? std::min(number, highest) : lowest;
}

/// A gain that may be on its way to another.
struct Fader {
  double level = 1;
  double target = 1;
  double seconds_left = 0;

  void fade_to(double gain, double seconds) {
    target = kept_within(gain, 0, 1e6);
    seconds_left = kept_within(seconds, 0, 1e9);
    level = seconds_left > 0 ? level : target;
  }
  void advance(double seconds) {
    level = seconds < seconds_left ? level + (target - level) * seconds / seconds_left : target;
    seconds_left = std::max(seconds_left - seconds, 0.0);
  }
  void transfer(auto& archive) { archive(level, target, seconds_left); }
};

}  // namespace windlass::engine
