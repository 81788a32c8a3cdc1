#include <algorithm>

#include "engine/draw/display.h"
#include "engine/draw/nine_slice.h"
#include "engine/draw/pages.h"
#include "engine/draw/shaders.h"
#include "engine/draw/surfaces.h"
#include "engine/text/fonts.h"
#include "vm/core/builtins.h"
#include "vm/core/host.h"

namespace windlass::engine {

void declare_drawing(vm::BuiltinTable& table) {
  table.add("draw_set_colour",
            [](Painter& painter, std::uint32_t colour) { painter.pen.colour = colour & 0xFFFFFF; });
  table.add("draw_get_colour", [](Painter& painter) { return painter.pen.colour; });
  table.add("draw_set_alpha", [](Painter& painter, float alpha) {
    painter.pen.alpha = static_cast<std::uint32_t>(rgba(0, alpha)) >> 24;
  });
  table.add("draw_get_alpha", [](Painter& painter) {
    return painter.host.behaviour.studio2_drawing ? painter.pen.alpha / 255.0
                                                  : painter.pen.opacity();
  });
  table.add("draw_set_font", [](Painter& painter, FontId font) {
    const bool is_missing =
        painter.host.behaviour.modern_values && painter.fonts.find(font) == nullptr;
    painter.pen.font = is_missing ? FontId() : font;
  });
  table.add("draw_get_font", [](Painter& painter) { return painter.pen.font; });
  table.add("draw_set_halign",
            [](Painter& painter, Pen::Align align) { painter.pen.horizontal = align; });
  table.add("draw_get_halign", [](Painter& painter) { return painter.pen.horizontal; });
  table.add("draw_set_valign",
            [](Painter& painter, Pen::Align align) { painter.pen.vertical = align; });
  table.add("draw_get_valign", [](Painter& painter) { return painter.pen.vertical; });
  table.add("draw_set_circle_precision", [](Painter& painter, int sides) {
    painter.pen.circle_precision = std::clamp(sides, 4, 64) / 4 * 4;
  });
  table.add("draw_get_circle_precision",
            [](Painter& painter) { return painter.pen.circle_precision; });
  table.add_alias("action_colour", "draw_set_colour");
  table.add("action_font", [](Painter& painter, FontId font, Pen::Align align) {
    painter.pen.font = font;
    painter.pen.horizontal = align;
  });

  table.add("draw_clear",
            [](Painter& painter, std::uint32_t colour) { painter.clear(rgba(colour)); });
  table.add("draw_clear_alpha", [](Painter& painter, std::uint32_t colour, float alpha) {
    painter.clear(rgba(colour, alpha));
  });
  table.add("draw_clear_depth",
            [](Painter& painter, float depth) { painter.clear({}, depth, {}); });
  table.add("draw_clear_stencil",
            [](Painter& painter, int value) { painter.clear({}, {}, value); });
  table.add("draw_clear_ext",
            [](Painter& painter, std::optional<std::uint32_t> colour, std::optional<float> alpha,
               std::optional<float> depth, std::optional<int> stencil) {
              painter.clear(colour ? std::optional(rgba(*colour, alpha.value_or(1))) : std::nullopt,
                            depth, stencil);
            });
  table.add("draw_flush", [](Painter& painter) { painter.flush(); });
}

}  // namespace windlass::engine
