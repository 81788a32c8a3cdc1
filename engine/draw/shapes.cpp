#include "engine/draw/shapes.h"

#include <algorithm>
#include <cmath>

#include "vm/core/host.h"

namespace windlass::engine {
namespace {

/// Before 2024.14 the runner moves every shape by a pixel to the right and down, but for the near
/// edges of a rectangle.
float shape_shift(const Painter& painter) { return painter.host.behaviour.exact_shapes ? 0 : 1; }

/// A far edge that lies between two pixels goes to the second.
Box with_far_edges_inside(Box box) {
  const auto pushed = [](float edge) { return edge == std::floor(edge) ? edge + 0.01F : edge; };
  return {box.left, box.top, pushed(box.right), pushed(box.bottom)};
}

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
                              centre, shape_shift(painter));
  for (int quarter = 0; quarter < 4; ++quarter) {
    const Point pivot = pivots[quarter];
    const int last = pivot == pivots[(quarter + 1) % 4] ? steps - 1 : steps;
    for (int step = 0; step <= last; ++step) {
      const double angle = to_radians(90.0 * (quarter * steps + step) / steps);
      const Point at{pivot.x + radii.x * float(std::cos(angle)),
                     pivot.y + radii.y * float(std::sin(angle))};
      fan[count++] = plain_vertex(painter, at, edge, shape_shift(painter));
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
                    std::array{plain_vertex(painter, at, colour, shape_shift(painter))});
}

void draw_line(Painter& painter, Point from, Point to, Rgba first, Rgba second) {
  painter.primitive(Topology::Lines, {},
                    std::array{plain_vertex(painter, from, first, shape_shift(painter)),
                               plain_vertex(painter, to, second, shape_shift(painter))});
}

void draw_wide_line(Painter& painter, Point from, Point to, float width, Rgba first, Rgba second) {
  const float length = std::hypot(to.x - from.x, to.y - from.y);
  if (length == 0) {
    return;
  }
  const Point side{(to.y - from.y) * width / (2 * length), (from.x - to.x) * width / (2 * length)};
  const auto beside = [&](Point end, float way) {
    return Point{end.x + way * side.x + shape_shift(painter),
                 end.y + way * side.y + shape_shift(painter)};
  };
  painter.quad({}, {beside(from, 1), beside(to, 1), beside(to, -1), beside(from, -1)}, {},
               {first, second, second, first});
}

void draw_triangle(Painter& painter, const std::array<Point, 3>& points,
                   const std::array<Rgba, 3>& colours, bool outline) {
  std::array<Vertex, 4> vertices{};
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    vertices[i] = plain_vertex(painter, points[i % 3], colours[i % 3], shape_shift(painter));
  }
  painter.primitive(outline ? Topology::LineStrip : Topology::Triangles, {}, vertices);
}

void draw_rectangle(Painter& painter, Box box, const Corners& corners, bool outline,
                    bool takes_colours) {
  if (!painter.drawing()) {
    return;
  }
  const bool is_studio2 = painter.host.behaviour.studio2_drawing;
  const bool is_old_style = !is_studio2 && !takes_colours;
  const float shift = shape_shift(painter);
  box = is_old_style ? in_order(box) : box;
  // The last pixel is added before the edges are put in order, so a backwards box shrinks.
  box = in_order({box.left, box.top, box.right + shift, box.bottom + shift});
  if (!is_old_style) {
    box = with_far_edges_inside(box);
  } else if (outline) {
    box = {box.left + shift, box.top + shift, box.right, box.bottom};
  }
  std::array<Point, 4> points{
      {{box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}}};
  if (!outline) {
    painter.quad({}, points, {}, corners);
    return;
  }
  std::array<Vertex, 5> vertices{};
  for (std::size_t i = 0; i < 4; ++i) {
    // Lines between the centres of pixels leave no gap at the corners. Studio 1.4's coloured
    // outlines do have those gaps.
    vertices[i] = plain_vertex(
        painter, is_studio2 || is_old_style ? painter.pixel_centre(points[i]) : points[i],
        corners.colours[i], 0);
  }
  vertices[4] = vertices[0];
  painter.primitive(Topology::LineStrip, {}, vertices);
}

void draw_ellipse(Painter& painter, Box box, Rgba centre, Rgba edge, bool outline) {
  if (painter.drawing()) {
    const Box ordered = in_order(box);
    draw_rounded(painter, ordered,
                 {(ordered.right - ordered.left) / 2, (ordered.bottom - ordered.top) / 2}, centre,
                 edge, outline);
  }
}

void draw_rounded_rectangle(Painter& painter, Box box, Point diameters, Rgba centre, Rgba edge,
                            bool outline) {
  if (painter.drawing()) {
    const Box ordered = with_far_edges_inside(in_order(box));
    draw_rounded(painter, ordered,
                 {std::min(diameters.x, ordered.right - ordered.left) / 2,
                  std::min(diameters.y, ordered.bottom - ordered.top) / 2},
                 centre, edge, outline);
  }
}

}  // namespace windlass::engine
