#include "engine/draw/shapes.h"

#include <algorithm>
#include <cmath>

#include "vm/core/host.h"

namespace windlass::engine {
namespace {

/// The runner moves every shape but a rectangle by this much, to the right and down.
constexpr float shape_shift = 1;
/// The outline of a rectangle runs through the middle of its outermost pixels.
constexpr float outline_shift = 0.5F;

Vertex plain_vertex(const Painter& painter, Point at, Rgba colour, float shift) {
  return {at.x + shift, at.y + shift, painter.depth(), colour, 0, 0};
}

Box in_order(Box box) {
  return {std::min(box.left, box.right), std::min(box.top, box.bottom),
          std::max(box.left, box.right), std::max(box.top, box.bottom)};
}

/// A box whose corners are quarters of an ellipse with these radii.
void draw_rounded(Painter& painter, Box box, Point radii, Rgba centre, Rgba edge, bool outline) {
  const int steps = std::clamp(painter.pen.circle_precision, 4, 64) / 4;
  const Box inner{box.left + radii.x, box.top + radii.y, box.right - radii.x, box.bottom - radii.y};
  const Point pivots[] = {{inner.right, inner.bottom},
                          {inner.left, inner.bottom},
                          {inner.left, inner.top},
                          {inner.right, inner.top}};
  std::array<Vertex, 4 * 17 + 2> fan{};
  std::size_t count = 0;
  fan[count++] = plain_vertex(painter, {(box.left + box.right) / 2, (box.top + box.bottom) / 2},
                              centre, shape_shift);
  for (int quarter = 0; quarter < 4; ++quarter) {
    const Point pivot = pivots[quarter];
    const int last = pivot == pivots[(quarter + 1) % 4] ? steps - 1 : steps;
    for (int step = 0; step <= last; ++step) {
      const double angle = to_radians(90.0 * (quarter * steps + step) / steps);
      const Point at{pivot.x + radii.x * float(std::cos(angle)),
                     pivot.y + radii.y * float(std::sin(angle))};
      fan[count++] = plain_vertex(painter, at, edge, shape_shift);
    }
  }
  fan[count++] = fan[1];
  const std::span<const Vertex> used = std::span(fan).first(count);
  painter.primitive(outline ? Topology::LineStrip : Topology::Fan, {},
                    outline ? used.subspan(1) : used);
}

}  // namespace

void draw_point(Painter& painter, Point at, Rgba colour) {
  painter.primitive(Topology::Points, {},
                    std::array{plain_vertex(painter, at, colour, shape_shift)});
}

void draw_line(Painter& painter, Point from, Point to, Rgba first, Rgba second) {
  painter.primitive(Topology::Lines, {},
                    std::array{plain_vertex(painter, from, first, shape_shift),
                               plain_vertex(painter, to, second, shape_shift)});
}

void draw_wide_line(Painter& painter, Point from, Point to, float width, Rgba first, Rgba second) {
  const float length = std::hypot(to.x - from.x, to.y - from.y);
  if (length == 0) {
    return;
  }
  const Point side{(to.y - from.y) * width / (2 * length), (from.x - to.x) * width / (2 * length)};
  const auto beside = [&](Point end, float way) {
    return Point{end.x + way * side.x + shape_shift, end.y + way * side.y + shape_shift};
  };
  painter.quad({}, {beside(from, 1), beside(to, 1), beside(to, -1), beside(from, -1)}, {},
               {first, second, second, first});
}

void draw_triangle(Painter& painter, const std::array<Point, 3>& points,
                   const std::array<Rgba, 3>& colours, bool outline) {
  std::array<Vertex, 4> vertices{};
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    vertices[i] = plain_vertex(painter, points[i % 3], colours[i % 3], shape_shift);
  }
  painter.primitive(outline ? Topology::LineStrip : Topology::Triangles, {}, vertices);
}

void draw_rectangle(Painter& painter, Box box, const Corners& corners, bool outline) {
  const auto [left, top, right, bottom] = in_order(box);
  if (!outline) {
    painter.quad({}, {{{left, top}, {right + 1, top}, {right + 1, bottom + 1}, {left, bottom + 1}}},
                 {}, corners);
    return;
  }
  // From Studio 2 the outline lies around what would be filled.
  const float gap = painter.host.behaviour.studio2_drawing ? 1 : 0;
  const Point points[] = {{left - gap, top - gap},
                          {right + gap, top - gap},
                          {right + gap, bottom + gap},
                          {left - gap, bottom + gap}};
  std::array<Vertex, 5> vertices{};
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    vertices[i] = plain_vertex(painter, points[i % 4], corners.colours[i % 4], outline_shift);
  }
  painter.primitive(Topology::LineStrip, {}, vertices);
}

void draw_ellipse(Painter& painter, Box box, Rgba centre, Rgba edge, bool outline) {
  draw_rounded_rectangle(painter, box, {INFINITY, INFINITY}, centre, edge, outline);
}

void draw_rounded_rectangle(Painter& painter, Box box, Point diameters, Rgba centre, Rgba edge,
                            bool outline) {
  if (painter.drawing()) {
    const Box ordered = in_order(box);
    draw_rounded(painter, ordered,
                 {std::min(diameters.x, ordered.right - ordered.left) / 2,
                  std::min(diameters.y, ordered.bottom - ordered.top) / 2},
                 centre, edge, outline);
  }
}

}  // namespace windlass::engine
