#pragma once

#include <cmath>
#include <numbers>

#include "engine/geometry.h"

// Studio 1's runner keeps 32-bit floats but works out each expression in 64 bits; Studio 2's rounds
// each step, which is what `single` asks for. These round where the runner does, since the last bit
// of a speed decides, frames later, which pixel an instance stands on.
namespace windlass::engine {

inline constexpr double runner_pi = std::numbers::pi_v<float>;

/// A step of a calculation, as the runner keeps it.
inline double partial(double value, bool single) {
  return single ? static_cast<float>(value) : value;
}

/// One pixel's way in a direction. Up is negative.
inline Point heading(float direction, bool single = false) {
  const double angle = static_cast<float>(partial(direction * runner_pi, single) / 180);
  return {static_cast<float>(std::cos(angle)), -static_cast<float>(std::sin(angle))};
}

inline float distance_between(Point from, Point to, bool single = false) {
  const double across = to.x - from.x;
  const double down = to.y - from.y;
  return std::sqrt(
      static_cast<float>(partial(across * across, single) + partial(down * down, single)));
}

}  // namespace windlass::engine
