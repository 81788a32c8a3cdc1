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
  // In single precision and in this order, so that every level rounds as in the runner.
  const auto within_byte = [](double level) {
    return level > 0 ? static_cast<float>(std::min(level, 255.0)) : 0;
  };
  const float sixths = within_byte(hue) * 360 / 255 / 60;
  const float strength = within_byte(saturation) / 255;
  const float bright = within_byte(value) / 255;
  const float share = sixths - std::floor(sixths);
  // Going round the wheel, each channel is bright for two sixths, falls, is dim for two, and rises.
  const float dim = bright * (1 - strength);
  const float levels[] = {bright, bright * (1 - strength * share),       dim,
                          dim,    bright * (1 - strength * (1 - share)), bright};
  const auto channel = [&](int offset) {
    return level_byte(levels[(static_cast<int>(sixths) + offset) % 6] * 255 + 0.5F);
  };
  return channel(0) | channel(4) << 8 | channel(2) << 16;
}

}  // namespace windlass::vm
