#pragma once

#include <cstdint>

// A colour is 0xBBGGRR.
namespace windlass::vm {

/// GML's `merge_colour` and `make_colour_hsv`.
std::uint32_t merge_colours(std::uint32_t from, std::uint32_t to, double share);
std::uint32_t colour_from_hsv(double hue, double saturation, double value);

}  // namespace windlass::vm
