#include "engine/collision/turned_box.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/world/heading.h"
#include "formats/datawin/media.h"

namespace windlass::engine {
namespace {

std::pair<double, double> shadow_of(std::span<const Point> corners, double across, double down) {
  std::pair<double, double> shadow{INFINITY, -INFINITY};
  for (const Point corner : corners) {
    const double along = corner.x * across + corner.y * down;
    shadow = {std::min(shadow.first, along), std::max(shadow.second, along)};
  }
  return shadow;
}

/// Whether an edge of `shape` parts it from `other` by at least `margin`. A rectangle's first two
/// edges stand for all four.
bool parted_by_edge(std::span<const Point> shape, std::span<const Point> other, double margin) {
  for (std::size_t i = 0; i < 2 && i + 1 < shape.size(); ++i) {
    const double across = double{shape[i].y} - shape[i + 1].y;
    const double down = double{shape[i + 1].x} - shape[i].x;
    const double length = std::hypot(across, down);
    if (length == 0) {
      continue;
    }
    const auto own = shadow_of(shape, across / length, down / length);
    const auto others = shadow_of(other, across / length, down / length);
    if (own.second + margin <= others.first || others.second + margin <= own.first) {
      return true;
    }
  }
  return false;
}

/// Decides shapes that touch exactly, which rounding would otherwise do.
double touching_margin(bool closed) { return closed ? 2e-5 : -1e-5; }

}  // namespace

Quad turned_corners(const Body& body, float shift) {
  const formats::Sprite& sprite = body.sprite;
  const Placement& place = body.placement;
  const Point way = heading(place.angle, true);
  const auto corner = [&](std::int32_t column, std::int32_t row, float past_x, float past_y) {
    const double x = (static_cast<float>(column) + past_x - sprite.origin_x) * place.scale_x;
    const double y = (static_cast<float>(row) + past_y - sprite.origin_y) * place.scale_y;
    return Point{static_cast<float>(place.x + x * way.x - y * way.y) - shift,
                 static_cast<float>(place.y + y * way.x + x * way.y) - shift};
  };
  const formats::PixelBox& box = sprite.box;
  return {corner(box.left, box.top, 0, 0), corner(box.right, box.top, 1, 0),
          corner(box.right, box.bottom, 1, 1), corner(box.left, box.bottom, 0, 1)};
}

bool quad_meets(const Quad& quad, std::span<const Point> other, bool closed) {
  const double margin = touching_margin(closed);
  return !parted_by_edge(quad, other, margin) && !parted_by_edge(other, quad, margin);
}

bool quad_meets_ellipse(Quad quad, const Box& ellipse, bool closed) {
  // Squeezed sideways, the ellipse is a circle.
  const float height = ellipse.bottom - ellipse.top;
  const float squeeze = height / (ellipse.right - ellipse.left);
  for (Point& corner : quad) {
    corner.x *= squeeze;
  }
  const std::array centre{
      Point{(ellipse.left + ellipse.right) / 2 * squeeze, (ellipse.top + ellipse.bottom) / 2}};
  return !parted_by_edge(quad, centre, height / 2 + touching_margin(closed));
}

}  // namespace windlass::engine
