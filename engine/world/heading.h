#pragma once

#include <cmath>

#include "engine/geometry.h"

// The runner keeps 32-bit floats but works out each expression in 64 bits. These round where it
// does, since the last bit of a speed decides, frames later, which pixel an instance stands on.
namespace windlass::engine {

inline constexpr double runner_pi = std::numbers::pi_v<float>;

/// One pixel's way in a direction. Up is negative.
inline Point heading(float direction) {
  const double angle = static_cast<float>(direction * runner_pi / 180);
  return {static_cast<float>(std::cos(angle)), -static_cast<float>(std::sin(angle))};
}

inline float distance_between(Point from, Point to) {
  const double across = to.x - from.x;
  const double down = to.y - from.y;
  return std::sqrt(static_cast<float>(across * across + down * down));
}

}  // namespace windlass::engine
