#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "engine/draw/pages.h"
#include "engine/draw/pictures.h"
#include "engine/gpu/images.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

/// Twice the area of the triangle, and negative if its corners go anticlockwise on the screen.
double signed_area(Point a, Point b, Point c) {
  return double{b.x - a.x} * (c.y - a.y) - double{b.y - a.y} * (c.x - a.x);
}

/// Anticlockwise, from the right end of the lowest row. It goes up the last pixel of each row and
/// down the first, and drops each point at which it would not turn left.
std::vector<Point> convex_hull(const formats::Image& image) {
  std::vector<Point> rights;
  std::vector<Point> lefts;
  for (int y = 0; y < image.height; ++y) {
    if (const PixelRect ink = opaque_area(crop(image, {0, y, image.width, 1})); !ink.empty()) {
      lefts.push_back({float(ink.x), float(y)});
      rights.push_back({float(ink.x + ink.width - 1), float(y)});
    }
  }
  std::reverse(rights.begin(), rights.end());
  std::vector<Point> hull;
  for (const std::vector<Point>& side : {rights, lefts}) {
    const std::size_t start = hull.size();
    for (const Point point : side) {
      while (hull.size() >= start + 2 &&
             signed_area(hull[hull.size() - 2], hull.back(), point) >= 0) {
        hull.pop_back();
      }
      hull.push_back(point);
    }
  }
  hull.erase(std::unique(hull.begin(), hull.end()), hull.end());
  if (hull.size() > 1 && hull.back() == hull.front()) {
    hull.pop_back();
  }
  return hull;
}

/// Drops the corners that matter least.
void simplify_hull(std::vector<Point>& hull, std::size_t most) {
  while (hull.size() > most) {
    const auto loss = [&](const Point& corner) {
      const std::size_t i = &corner - hull.data();
      return std::abs(signed_area(hull[(i + hull.size() - 1) % hull.size()], corner,
                                  hull[(i + 1) % hull.size()]));
    };
    hull.erase(std::ranges::min_element(hull, {}, loss));
  }
}

vm::Value sprite_hull(Painter& painter, SpriteId id, std::optional<int> most,
                      std::optional<double> frame) {
  std::vector<vm::Value> numbers;
  if (const formats::Sprite* sprite = require_sprite(painter, id)) {
    std::vector<Point> hull =
        convex_hull(painter.pages.image_of(frame_of(*sprite, frame.value_or(0))));
    simplify_hull(hull, most.value_or(0) > 0 ? std::max(*most, 3) : hull.size());
    for (const Point corner : hull) {
      numbers.insert(numbers.end(), {corner.x, corner.y});
    }
  }
  return vm::Value::array(std::move(numbers));
}

}  // namespace

void declare_sprite_hulls(vm::BuiltinTable& table) {
  table.add("sprite_get_convex_hull", sprite_hull);
}

}  // namespace windlass::engine
