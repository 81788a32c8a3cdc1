#include <algorithm>
#include <cmath>

#include "engine/draw/placing.h"
#include "engine/draw/shapes.h"
#include "engine/motion/path.h"
#include "engine/world/actions.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

using Shade = std::uint32_t;

constexpr Point default_rounding{10, 10};

Box circle_box(float x, float y, float radius) {
  return {x - radius, y - radius, x + radius, y + radius};
}

void draw_arrow(Painter& painter, float x1, float y1, float x2, float y2, float size) {
  const float length = std::hypot(x2 - x1, y2 - y1);
  if (length == 0) {
    return;
  }
  const Rgba ink = painter.pen.ink();
  const float part = std::min(size, length) / length;
  const Point head{(x2 - x1) * part, (y2 - y1) * part};
  const Point base{x2 - head.x, y2 - head.y};
  draw_line(painter, {x1, y1}, {x2, y2}, ink, ink);
  draw_triangle(painter,
                {{{base.x - head.y / 3, base.y + head.x / 3},
                  {x2, y2},
                  {base.x + head.y / 3, base.y - head.x / 3}}},
                {ink, ink, ink}, false);
}

void draw_button(Painter& painter, float x1, float y1, float x2, float y2, bool up) {
  constexpr float bevel = 2;
  const auto [left, right] = std::minmax(x1, x2);
  const auto [top, bottom] = std::minmax(y1, y2);
  const Rgba light = painter.pen.with(0xFFFFFF);
  const Rgba dark = painter.pen.with(0x808080);
  draw_rectangle(painter, {left + 1, top + 1, right, bottom}, up ? dark : light, false);
  draw_rectangle(painter, {left + 1, top + 1, right - bevel, bottom - bevel}, up ? light : dark,
                 false);
  draw_rectangle(painter, {left + bevel, top + bevel, right - bevel, bottom - bevel},
                 painter.pen.ink(), false);
}

/// The side that a bar is anchored to.
enum class BarAnchor { Left, Right, Top, Bottom };

void draw_health_bar(Painter& painter, float x1, float y1, float x2, float y2, float amount,
                     Shade back, Shade empty, Shade full, BarAnchor anchor, bool show_back,
                     bool show_border) {
  const auto draw_box = [&](Box box, Rgba colour) {
    draw_rectangle(painter, box, colour, false, true);
    if (show_border) {
      draw_rectangle(painter, box, painter.pen.with(0), true, true);
    }
  };
  const float part = std::clamp(amount / 100, 0.0F, 1.0F);
  Box bar{x1, y1, x2, y2};
  if (show_back) {
    draw_box(bar, painter.pen.with(back));
  }
  switch (anchor) {
    case BarAnchor::Right: bar.left = x2 - part * (x2 - x1); break;
    case BarAnchor::Top: bar.bottom = y1 + part * (y2 - y1); break;
    case BarAnchor::Bottom: bar.top = y2 - part * (y2 - y1); break;
    default: bar.right = x1 + part * (x2 - x1);
  }
  draw_box(bar, mix_colours(painter.pen.with(empty), painter.pen.with(full), part));
}

void draw_path_line(Painter& painter, const Paths& paths, PathId id, float x, float y,
                    bool absolute) {
  const Path* path = paths.find(id);
  if (path == nullptr || !painter.drawing() || !(path->length() > 0)) {
    return;
  }
  const int steps = int(std::clamp(std::round(path->length() / 4), 1.0F, 65536.0F));
  const formats::PathPoint start = path->at(0);
  const Point shift = absolute ? Point{} : Point{x - start.x, y - start.y};
  const auto point = [&](int step) {
    const formats::PathPoint at = path->at(float(step) / float(steps));
    return Point{at.x + shift.x, at.y + shift.y};
  };
  std::vector<Vertex> line(steps + 1);
  for (int step = 0; step <= steps; ++step) {
    line[step] = {point(step).x, point(step).y, painter.depth(), painter.pen.ink(), 0, 0};
  }
  painter.primitive(Topology::LineStrip, {}, line);
}

void declare_straight_shapes(vm::BuiltinTable& table) {
  table.add("draw_point", [](Painter& p, float x, float y) { draw_point(p, {x, y}, p.pen.ink()); });
  table.add("draw_point_colour", [](Painter& p, float x, float y, Shade colour) {
    draw_point(p, {x, y}, p.pen.with(colour));
  });
  table.add("draw_line", [](Painter& p, float x1, float y1, float x2, float y2) {
    draw_line(p, {x1, y1}, {x2, y2}, p.pen.ink(), p.pen.ink());
  });
  table.add("draw_line_colour",
            [](Painter& p, float x1, float y1, float x2, float y2, Shade c1, Shade c2) {
              draw_line(p, {x1, y1}, {x2, y2}, p.pen.with(c1), p.pen.with(c2));
            });
  table.add("draw_line_width", [](Painter& p, float x1, float y1, float x2, float y2, float width) {
    draw_wide_line(p, {x1, y1}, {x2, y2}, width, p.pen.ink(), p.pen.ink());
  });
  table.add("draw_line_width_colour", [](Painter& p, float x1, float y1, float x2, float y2,
                                         float width, Shade c1, Shade c2) {
    draw_wide_line(p, {x1, y1}, {x2, y2}, width, p.pen.with(c1), p.pen.with(c2));
  });
  table.add("draw_triangle", [](Painter& p, float x1, float y1, float x2, float y2, float x3,
                                float y3, bool outline) {
    draw_triangle(p, {{{x1, y1}, {x2, y2}, {x3, y3}}}, {p.pen.ink(), p.pen.ink(), p.pen.ink()},
                  outline);
  });
  table.add("draw_triangle_colour", [](Painter& p, float x1, float y1, float x2, float y2, float x3,
                                       float y3, Shade c1, Shade c2, Shade c3, bool outline) {
    draw_triangle(p, {{{x1, y1}, {x2, y2}, {x3, y3}}},
                  {p.pen.with(c1), p.pen.with(c2), p.pen.with(c3)}, outline);
  });
  table.add("draw_rectangle", [](Painter& p, float x1, float y1, float x2, float y2, bool outline) {
    draw_rectangle(p, {x1, y1, x2, y2}, p.pen.ink(), outline);
  });
  table.add("draw_rectangle_colour", [](Painter& p, float x1, float y1, float x2, float y2,
                                        Shade c1, Shade c2, Shade c3, Shade c4, bool outline) {
    draw_rectangle(p, {x1, y1, x2, y2},
                   {p.pen.with(c1), p.pen.with(c2), p.pen.with(c3), p.pen.with(c4)}, outline, true);
  });
}

void declare_round_shapes(vm::BuiltinTable& table) {
  table.add("draw_circle", [](Painter& p, float x, float y, float radius, bool outline) {
    draw_ellipse(p, circle_box(x, y, radius), p.pen.ink(), p.pen.ink(), outline);
  });
  table.add("draw_circle_colour", [](Painter& p, float x, float y, float radius, Shade centre,
                                     Shade edge, bool outline) {
    draw_ellipse(p, circle_box(x, y, radius), p.pen.with(centre), p.pen.with(edge), outline);
  });
  table.add("draw_ellipse", [](Painter& p, float x1, float y1, float x2, float y2, bool outline) {
    draw_ellipse(p, {x1, y1, x2, y2}, p.pen.ink(), p.pen.ink(), outline);
  });
  table.add("draw_ellipse_colour", [](Painter& p, float x1, float y1, float x2, float y2,
                                      Shade centre, Shade edge, bool outline) {
    draw_ellipse(p, {x1, y1, x2, y2}, p.pen.with(centre), p.pen.with(edge), outline);
  });
  table.add("draw_roundrect", [](Painter& p, float x1, float y1, float x2, float y2, bool outline) {
    draw_rounded_rectangle(p, {x1, y1, x2, y2}, default_rounding, p.pen.ink(), p.pen.ink(),
                           outline);
  });
  table.add("draw_roundrect_colour", [](Painter& p, float x1, float y1, float x2, float y2,
                                        Shade centre, Shade edge, bool outline) {
    draw_rounded_rectangle(p, {x1, y1, x2, y2}, default_rounding, p.pen.with(centre),
                           p.pen.with(edge), outline);
  });
  table.add("draw_roundrect_ext", [](Painter& p, float x1, float y1, float x2, float y2,
                                     float across, float down, bool outline) {
    draw_rounded_rectangle(p, {x1, y1, x2, y2}, {across, down}, p.pen.ink(), p.pen.ink(), outline);
  });
  table.add("draw_roundrect_colour_ext",
            [](Painter& p, float x1, float y1, float x2, float y2, float across, float down,
               Shade centre, Shade edge, bool outline) {
              draw_rounded_rectangle(p, {x1, y1, x2, y2}, {across, down}, p.pen.with(centre),
                                     p.pen.with(edge), outline);
            });
}

/// The two corners of a drag-and-drop shape.
Box action_box(vm::Context& context, float x1, float y1, float x2, float y2) {
  const Actions& actions = context.host.topic<Actions>();
  const Point first = actions.place(self_instance(context), x1, y1);
  const Point second = actions.place(self_instance(context), x2, y2);
  return {first.x, first.y, second.x, second.y};
}

void declare_shape_actions(vm::BuiltinTable& table) {
  using vm::Context;
  table.add("action_draw_rectangle",
            [](Context& c, Painter& p, float x1, float y1, float x2, float y2, bool outline) {
              draw_rectangle(p, action_box(c, x1, y1, x2, y2), p.pen.ink(), outline);
            });
  table.add("action_draw_ellipse",
            [](Context& c, Painter& p, float x1, float y1, float x2, float y2, bool outline) {
              draw_ellipse(p, action_box(c, x1, y1, x2, y2), p.pen.ink(), p.pen.ink(), outline);
            });
  table.add("action_draw_gradient_hor", [](Context& c, Painter& p, float x1, float y1, float x2,
                                           float y2, Shade c1, Shade c2) {
    draw_rectangle(p, action_box(c, x1, y1, x2, y2),
                   {p.pen.with(c1), p.pen.with(c2), p.pen.with(c2), p.pen.with(c1)}, false);
  });
  table.add("action_draw_gradient_vert", [](Context& c, Painter& p, float x1, float y1, float x2,
                                            float y2, Shade c1, Shade c2) {
    draw_rectangle(p, action_box(c, x1, y1, x2, y2),
                   {p.pen.with(c1), p.pen.with(c1), p.pen.with(c2), p.pen.with(c2)}, false);
  });
  table.add("action_draw_ellipse_gradient",
            [](Context& c, Painter& p, float x1, float y1, float x2, float y2, Shade c1, Shade c2) {
              draw_ellipse(p, action_box(c, x1, y1, x2, y2), p.pen.with(c1), p.pen.with(c2), false);
            });
  table.add("action_draw_line", [](Context& c, Painter& p, float x1, float y1, float x2, float y2) {
    const Box ends = action_box(c, x1, y1, x2, y2);
    draw_line(p, {ends.left, ends.top}, {ends.right, ends.bottom}, p.pen.ink(), p.pen.ink());
  });
  table.add("action_draw_arrow",
            [](Context& c, Painter& p, float x1, float y1, float x2, float y2, float size) {
              const Box ends = action_box(c, x1, y1, x2, y2);
              draw_arrow(p, ends.left, ends.top, ends.right, ends.bottom, size);
            });
}

}  // namespace

void declare_draw_shapes(vm::BuiltinTable& table) {
  declare_straight_shapes(table);
  declare_round_shapes(table);
  declare_shape_actions(table);
  table.add("draw_arrow", draw_arrow);
  table.add("draw_button", draw_button);
  table.add("draw_healthbar", draw_health_bar);
  table.add("draw_path", draw_path_line);
}

}  // namespace windlass::engine
