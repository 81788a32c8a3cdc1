#include <cmath>

#include "engine/text/text.h"
#include "engine/world/actions.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/text.h"

namespace windlass::engine {
namespace {

/// Any value can be drawn. A struct's `toString` runs even if nothing is.
void draw_value(Painter& painter, const vm::Value& value, const Pose& pose, TextLayout layout = {},
                std::optional<Corners> corners = {}) {
  if (value.is_string()) {
    draw_text(painter, value.as_string(), pose, corners.value_or(painter.pen.ink()), layout);
  } else if (painter.drawing() || !value.is_number()) {
    draw_value(painter, vm::to_text(painter.host, value), pose, layout, corners);
  }
}

Point measure_value(Painter& painter, const vm::Value& value, TextLayout layout = {}) {
  const Point size = value.is_string()
                         ? measure_text(painter, value.as_string(), layout)
                         : measure_text(painter, vm::to_text(painter.host, value), layout);
  return {std::round(size.x), std::round(size.y)};
}

Corners text_corners(std::uint32_t c1, std::uint32_t c2, std::uint32_t c3, std::uint32_t c4,
                     float alpha) {
  return {rgba(c1, alpha), rgba(c2, alpha), rgba(c3, alpha), rgba(c4, alpha)};
}

void declare_coloured_text(vm::BuiltinTable& table) {
  using Bgr = std::uint32_t;
  using vm::Value;
  table.add("draw_text_colour", [](Painter& painter, float x, float y, const Value& text, Bgr c1,
                                   Bgr c2, Bgr c3, Bgr c4, float alpha) {
    draw_value(painter, text, {x, y}, {}, text_corners(c1, c2, c3, c4, alpha));
  });
  table.add("draw_text_ext_colour", [](Painter& painter, float x, float y, const Value& text,
                                       float separation, float width, Bgr c1, Bgr c2, Bgr c3,
                                       Bgr c4, float alpha) {
    draw_value(painter, text, {x, y}, {separation, width}, text_corners(c1, c2, c3, c4, alpha));
  });
  table.add("draw_text_transformed_colour",
            [](Painter& painter, float x, float y, const Value& text, float scale_x, float scale_y,
               float angle, Bgr c1, Bgr c2, Bgr c3, Bgr c4, float alpha) {
              draw_value(painter, text, {x, y, scale_x, scale_y, angle}, {},
                         text_corners(c1, c2, c3, c4, alpha));
            });
  table.add(
      "draw_text_ext_transformed_colour",
      [](Painter& painter, float x, float y, const Value& text, float separation, float width,
         float scale_x, float scale_y, float angle, Bgr c1, Bgr c2, Bgr c3, Bgr c4, float alpha) {
        draw_value(painter, text, {x, y, scale_x, scale_y, angle}, {separation, width},
                   text_corners(c1, c2, c3, c4, alpha));
      });
}

}  // namespace

void declare_draw_texts(vm::BuiltinTable& table) {
  using vm::Value;
  table.add("draw_text", [](Painter& painter, float x, float y, const Value& text) {
    draw_value(painter, text, {x, y});
  });
  table.add("draw_text_ext", [](Painter& painter, float x, float y, const Value& text,
                                float separation, float width) {
    draw_value(painter, text, {x, y}, {separation, width});
  });
  table.add("draw_text_transformed", [](Painter& painter, float x, float y, const Value& text,
                                        float scale_x, float scale_y, float angle) {
    draw_value(painter, text, {x, y, scale_x, scale_y, angle});
  });
  table.add("draw_text_ext_transformed",
            [](Painter& painter, float x, float y, const Value& text, float separation, float width,
               float scale_x, float scale_y, float angle) {
              draw_value(painter, text, {x, y, scale_x, scale_y, angle}, {separation, width});
            });
  declare_coloured_text(table);

  table.add("string_width",
            [](Painter& painter, const Value& text) { return measure_value(painter, text).x; });
  table.add("string_height",
            [](Painter& painter, const Value& text) { return measure_value(painter, text).y; });
  table.add("string_width_ext",
            [](Painter& painter, const Value& text, float separation, float width) {
              return measure_value(painter, text, {separation, width}).x;
            });
  table.add("string_height_ext",
            [](Painter& painter, const Value& text, float separation, float width) {
              return measure_value(painter, text, {separation, width}).y;
            });

  table.add("action_draw_text", [](Painter& painter, Actions& actions, Instance& self,
                                   const Value& text, float x, float y) {
    const Point at = actions.place(self, x, y);
    draw_value(painter, text, {at.x, at.y});
  });
  table.add_alias("action_draw_variable", "action_draw_text");
  table.add("action_draw_text_transformed",
            [](Painter& painter, Actions& actions, Instance& self, const Value& text, float x,
               float y, float scale_x, float scale_y, float angle) {
              const Point at = actions.place(self, x, y);
              draw_value(painter, text, {at.x, at.y, scale_x, scale_y, angle});
            });
}

}  // namespace windlass::engine
