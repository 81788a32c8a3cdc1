#include "vm/gml/library/colour.h"

#include <algorithm>
#include <cmath>

#include "vm/core/value.h"

namespace windlass::vm {
namespace {

/// The runner keeps the low byte of a level, and does not clamp it.
std::uint32_t level_byte(double level) { return truncate_to_int32(level) & 255; }

}  // namespace

std::uint32_t merge_colours(std::uint32_t from, std::uint32_t to, double share) {
  std::uint32_t merged = 0;
  for (const int shift : {0, 8, 16}) {
    const double level = (from >> shift & 255) * (1 - share) + (to >> shift & 255) * share;
    merged |= level_byte(std::nearbyint(level)) << shift;
  }
  return merged;
}

std::uint32_t colour_from_hsv(double hue, double saturation, double value) {
  const auto within_byte = [](double level) { return std::clamp(level, 0.0, 255.0); };
  const auto channel = [&](double offset) {
    const double place = std::fmod(offset + within_byte(hue) * 6 / 255, 6);
    const double dimming = std::clamp(std::min(place, 4 - place), 0.0, 1.0);
    return level_byte(
        std::nearbyint(within_byte(value) * (1 - within_byte(saturation) / 255 * dimming)));
  };
  return channel(5) | channel(3) << 8 | channel(1) << 16;
}

}  // namespace windlass::vm
