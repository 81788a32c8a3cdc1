#include <cmath>

#include "engine/draw/open_primitive.h"
#include "engine/draw/texture_handle.h"
#include "vm/core/archive.h"
#include "vm/core/builtins.h"

namespace windlass::engine {

void declare_draw_primitives(vm::BuiltinTable& table) {
  table.add("draw_primitive_begin",
            [](OpenPrimitive& open, Topology kind) { open.begin(kind, {}); });
  table.add(
      "draw_primitive_begin_texture",
      [](OpenPrimitive& open, Topology kind, TextureHandle texture) { open.begin(kind, texture); });
  table.add("draw_primitive_end", [](OpenPrimitive& open, Painter& painter) { open.end(painter); });
  table.add("draw_vertex", [](OpenPrimitive& open, Painter& painter, float x, float y) {
    open.add(painter, {x, y}, {}, painter.pen.ink());
  });
  table.add("draw_vertex_colour", [](OpenPrimitive& open, Painter& painter, float x, float y,
                                     std::uint32_t colour, float alpha) {
    open.add(painter, {x, y}, {}, rgba(colour, alpha));
  });
  table.add("draw_vertex_texture",
            [](OpenPrimitive& open, Painter& painter, float x, float y, float u, float v) {
              open.add(painter, {x, y}, {u, v}, painter.pen.ink());
            });
  table.add("draw_vertex_texture_colour",
            [](OpenPrimitive& open, Painter& painter, float x, float y, float u, float v,
               std::uint32_t colour, float alpha) {
              open.add(painter, {x, y}, {u, v}, rgba(colour, alpha));
            });
}

}  // namespace windlass::engine
