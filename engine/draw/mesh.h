#pragma once

#include "engine/draw/painter.h"

// The shapes and models of Studio 1.4's `d3d_*` functions.
namespace windlass::engine {

struct MeshVertex {
  Vector3 position;
  Vector3 normal;
  Rgba colour = Rgba::White;
  Point uv;
};

/// One call that builds a model, numbered and laid out as a line of a model's file.
struct ModelStep {
  enum class Kind : std::int32_t {
    Begin,
    End,
    Vertex,
    VertexColour,
    VertexTexture,
    VertexTextureColour,
    VertexNormal,
    VertexNormalColour,
    VertexNormalTexture,
    VertexNormalTextureColour,
    Block,
    Cylinder,
    Cone,
    Ellipsoid,
    Wall,
    Floor,
  };

  Kind kind = Kind::End;
  std::array<double, 10> numbers{};

  void transfer(auto& archive) { archive(kind, numbers); }
};

class Model {
 public:
  static constexpr std::string_view noun = "model";

  void add(const ModelStep& step);
  /// `ink` is the colour of the vertices that have none of their own.
  void draw(Painter& painter, Texture texture, Rgba ink);

  /// GameMaker's text format.
  std::string save() const;
  static std::optional<Model> load(std::string_view text);
  void transfer(vm::Archive& archive);

 private:
  struct Part {
    Topology topology = Topology::Triangles;
    bool has_normals = false;
    std::vector<MeshVertex> vertices;
  };

  void build(Rgba ink);

  std::vector<ModelStep> steps_;
  /// Built from the steps with this ink, if any.
  std::optional<Rgba> built_with_;
  std::vector<Part> parts_;
};

/// The triangles of a step from Block to Floor, clockwise when seen from outside.
void add_solid(std::vector<MeshVertex>& triangles, const ModelStep& step, Rgba colour);

}  // namespace windlass::engine
