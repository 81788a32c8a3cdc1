#include "engine/gpu/pixel_format.h"

#include <cmath>
#include <cstring>

namespace windlass::engine {
namespace {

/// IEEE 754's binary16: a sign, five bits of exponent and ten of fraction.
float half_to_float(unsigned half) {
  const int exponent = static_cast<int>(half >> 10 & 31);
  const auto fraction = static_cast<float>(half & 1023);
  const float special = fraction == 0 ? INFINITY : NAN;
  const float size = exponent == 31  ? special
                     : exponent == 0 ? std::ldexp(fraction, -24)
                                     : std::ldexp(fraction + 1024, exponent - 25);
  return half >= 0x8000 ? -size : size;
}

}  // namespace

PixelLayout layout_of(PixelFormat format) {
  switch (format) {
    case PixelFormat::Rgba8: return {4, 4};
    case PixelFormat::R16Float: return {2, 1, true};
    case PixelFormat::R32Float: return {4, 1, true};
    case PixelFormat::Rgba4: return {2, 4};
    case PixelFormat::R8: return {1, 1};
    case PixelFormat::Rg8: return {2, 2};
    case PixelFormat::Rgba16Float: return {8, 4, true};
    case PixelFormat::Rgba32Float: return {16, 4, true};
    default: return {};
  }
}

std::array<float, 4> unpack_float_pixel(PixelFormat format, Bytes pixel) {
  const PixelLayout layout = layout_of(format);
  std::array<float, 4> channels{};
  if (layout.bytes == 4 * layout.channels) {
    std::memcpy(channels.data(), pixel.data(), layout.bytes);
    return channels;
  }
  for (std::size_t i = 0; i < layout.channels; ++i) {
    channels[i] = half_to_float(pixel[2 * i] | pixel[2 * i + 1] << 8);
  }
  return channels;
}

}  // namespace windlass::engine
