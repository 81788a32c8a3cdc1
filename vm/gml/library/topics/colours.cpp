#include <algorithm>
#include <cmath>

#include "vm/core/builtins.h"
#include "vm/gml/library/colour.h"

namespace windlass::vm {
namespace {

int red_of(std::uint32_t colour) { return static_cast<int>(colour & 255); }
int green_of(std::uint32_t colour) { return red_of(colour >> 8); }
int blue_of(std::uint32_t colour) { return red_of(colour >> 16); }

std::int32_t pack_colour(std::uint32_t red, std::uint32_t green, std::uint32_t blue) {
  return static_cast<std::int32_t>(red + (green << 8) + (blue << 16));
}

/// Each from 0 to 255.
struct Hsv {
  double hue = 0, saturation = 0, value = 0;
};

/// In single precision and by way of degrees, which gives the runner's last digits.
Hsv hsv_of(std::uint32_t colour) {
  const float red = static_cast<float>(red_of(colour)) / 255;
  const float green = static_cast<float>(green_of(colour)) / 255;
  const float blue = static_cast<float>(blue_of(colour)) / 255;
  const float value = std::max({red, green, blue});
  const float spread = value - std::min({red, green, blue});
  if (spread == 0) {
    return {.value = value * 255};
  }
  const float degrees = value == red     ? 60 * (green - blue) / spread
                        : value == green ? 120 + 60 * (blue - red) / spread
                                         : 240 + 60 * (red - green) / spread;
  return {(degrees < 0 ? degrees + 360 : degrees) * 255 / 360, spread / value * 255, value * 255};
}

template <double Hsv::*Part>
double hsv_part(Host& host, std::uint32_t colour) {
  const double level = hsv_of(colour).*Part;
  return host.behaviour.modern_values ? level : std::nearbyint(level);
}

}  // namespace

void declare_colours(BuiltinTable& table) {
  table.add("make_colour_rgb", pack_colour);
  table.add("make_colour", pack_colour);
  table.add("make_colour_hsv", [](Host& host, double hue, double saturation, double value) {
    // Studio 1.4 keeps the low byte of each, where later runners clamp.
    const auto level = [&](double x) {
      return host.behaviour.modern_values ? x : truncate_to_int32(x) & 255;
    };
    return colour_from_hsv(level(hue), level(saturation), level(value));
  });
  table.add("colour_get_red", red_of);
  table.add("colour_get_green", green_of);
  table.add("colour_get_blue", blue_of);
  table.add("colour_get_hue", hsv_part<&Hsv::hue>);
  table.add("colour_get_saturation", hsv_part<&Hsv::saturation>);
  table.add("colour_get_value", hsv_part<&Hsv::value>);
  table.add("merge_colour", merge_colours);
}

}  // namespace windlass::vm
