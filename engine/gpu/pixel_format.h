#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "formats/base/blob.h"

namespace windlass::engine {

/// Numbered as GML's `surface_rgba8unorm` and its fellows.
enum class PixelFormat : std::int32_t {
  Rgba8 = 6,
  R16Float = 9,
  R32Float,
  Rgba4,
  R8,
  Rg8,
  Rgba16Float,
  Rgba32Float,
};

struct PixelLayout {
  /// 0 for a number that is no format.
  std::size_t bytes = 0;
  std::size_t channels = 0;
  bool is_float = false;
};

PixelLayout layout_of(PixelFormat format);

/// The channels of one pixel of a floating-point format. Those that it lacks are 0.
std::array<float, 4> unpack_float_pixel(PixelFormat format, Bytes pixel);

}  // namespace windlass::engine
