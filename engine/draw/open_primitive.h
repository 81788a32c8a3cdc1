#pragma once

#include <cmath>
#include <vector>

#include "engine/draw/painter.h"
#include "engine/draw/texture_handle.h"
#include "vm/core/archive.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// What lies between `draw_primitive_begin` and `draw_primitive_end`.
struct OpenPrimitive : vm::Topic {
  static constexpr std::size_t max_vertices = 1 << 20;

  void begin(Topology kind, TextureHandle handle) {
    topology = kind;
    texture = handle;
    vertices.clear();
  }

  void add(const Painter& painter, Point at, Point uv, Rgba colour) {
    if (vertices.size() < max_vertices) {
      vertices.push_back({at.x, at.y, painter.depth(), colour, uv.x, uv.y});
    }
  }

  /// Here, unlike in a vertex buffer, 0 to 1 spans the picture and not its whole page.
  void end(Painter& painter) {
    if (painter.drawing()) {
      const Box uv = texture.uv(painter);
      for (Vertex& vertex : vertices) {
        vertex.u = std::lerp(uv.left, uv.right, vertex.u);
        vertex.v = std::lerp(uv.top, uv.bottom, vertex.v);
      }
      painter.primitive(topology, texture.texture(painter), vertices);
    }
    vertices.clear();
  }

  void transfer(vm::Archive& archive) override {
    archive(topology, texture);
    vertices.resize(archive.count(vertices.size()));
    for (Vertex& vertex : vertices) {
      archive(vertex.x, vertex.y, vertex.z, vertex.colour, vertex.u, vertex.v);
    }
  }

  Topology topology = Topology::Points;
  TextureHandle texture;
  std::vector<Vertex> vertices;
};

}  // namespace windlass::engine
