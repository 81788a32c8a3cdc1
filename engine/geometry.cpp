#include "engine/geometry.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace windlass::engine {
namespace {

int nearest_pixel(float number) {
  constexpr float limit = 1 << 24;
  return std::isnan(number) ? 0 : int(std::floor(std::clamp(number, -limit, limit) + 0.5F));
}

}  // namespace

PixelRect PixelRect::clipped(int limit_width, int limit_height) const {
  const auto within = [](std::int64_t edge, int limit) {
    return static_cast<int>(std::clamp<std::int64_t>(edge, 0, limit));
  };
  const int left = within(x, limit_width);
  const int top = within(y, limit_height);
  return {left, top, std::max(0, within(std::int64_t{x} + width, limit_width) - left),
          std::max(0, within(std::int64_t{y} + height, limit_height) - top)};
}

PixelRect to_pixels(Rect rect) {
  const int x = nearest_pixel(rect.x);
  const int y = nearest_pixel(rect.y);
  return {x, y, nearest_pixel(rect.x + rect.width) - x, nearest_pixel(rect.y + rect.height) - y};
}

}  // namespace windlass::engine
