#include "engine/draw/mesh.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/gpu/renderer.h"
#include "vm/core/archive.h"
#include "vm/gml/library/text.h"

namespace windlass::engine {
namespace {

using StepKind = ModelStep::Kind;

constexpr int model_file_version = 100;
constexpr std::size_t max_model_steps = std::size_t{1} << 22;

const VertexLayout& mesh_layout(bool has_normals) {
  using enum VertexLayout::Type;
  using Usage = VertexLayout::Usage;
  const auto layout = [](Usage second) {
    return VertexLayout{{{Float3, Usage::Position},
                         {Float3, second},
                         {Colour, Usage::Colour},
                         {Float2, Usage::TextureCoordinate}}};
  };
  // Vertices without normals are not lit, so the unused field must not pass for one.
  static const std::array layouts{layout(Usage{}), layout(Usage::Normal)};
  return layouts[has_normals ? 1 : 0];
}

MeshVertex vertex_of(const ModelStep& step, Rgba ink) {
  const int fields = static_cast<int>(step.kind) - static_cast<int>(StepKind::Vertex);
  const double* at = step.numbers.data();
  const auto next = [&] { return static_cast<float>(*at++); };
  MeshVertex vertex{{next(), next(), next()}, {}, ink};
  if ((fields & 4) != 0) {
    vertex.normal = {next(), next(), next()};
  }
  if ((fields & 2) != 0) {
    vertex.uv = {next(), next()};
  }
  if ((fields & 1) != 0) {
    vertex.colour = rgba(std::uint32_t(vm::truncate_to_int64(at[0])), float(at[1]));
  }
  return vertex;
}

class SolidBuilder {
 public:
  SolidBuilder(std::vector<MeshVertex>& triangles, const ModelStep& step, Rgba colour)
      : triangles_(triangles), colour_(colour) {
    const auto number = [&](std::size_t i) { return static_cast<float>(step.numbers[i]); };
    a_ = {number(0), number(1), number(2)};
    b_ = {number(3), number(4), number(5)};
    repeat_ = {number(6), number(7)};
  }

  void wall(Vector3 from, Vector3 to) {
    face({{from, {to.x, to.y, from.z}, to, {from.x, from.y, to.z}}},
         normalised({to.y - from.y, from.x - to.x, 0}));
  }
  void wall() { wall(a_, b_); }

  /// As in the runner, it is lit from above and yet culled from there.
  void floor() {
    face({{a_, {a_.x, b_.y, a_.z}, b_, {b_.x, a_.y, b_.z}}},
         normalised({a_.z - b_.z, 0, b_.x - a_.x}), true);
  }

  void block() {
    face({{a_, {a_.x, b_.y, a_.z}, {b_.x, b_.y, a_.z}, {b_.x, a_.y, a_.z}}}, {0, 0, -1}, true);
    face({{{a_.x, a_.y, b_.z}, {b_.x, a_.y, b_.z}, b_, {a_.x, b_.y, b_.z}}}, {0, 0, 1});
    wall(a_, {b_.x, a_.y, b_.z});
    wall({b_.x, a_.y, a_.z}, b_);
    wall({b_.x, b_.y, a_.z}, {a_.x, b_.y, b_.z});
    wall({a_.x, b_.y, a_.z}, {a_.x, a_.y, b_.z});
  }

  /// A cone has a `top` radius of 0.
  void tube(float top, bool closed, int steps) {
    band({1, 0, 0}, {top, 1, 0}, steps);
    if (closed) {
      band({0, 0, -1}, {1, 0, -1}, steps);
      band({top, 1, 1}, {0, 1, 1}, steps);
    }
  }

  void ellipsoid(int steps) {
    const int rows = (steps + 1) / 2;
    const auto ring = [&](int row) {
      const double angle = to_radians(180.0 * row / rows);
      return Ring{float(std::sin(angle)), float(1 - std::cos(angle)) / 2, float(-std::cos(angle)),
                  1 - float(row) / float(rows)};
    };
    for (int row = 0; row < rows; ++row) {
      band(ring(row), ring(row + 1), steps);
    }
  }

 private:
  /// A circle about the z axis, in parts of the solid's box.
  struct Ring {
    float radius = 0;
    float height = 0;
    float normal_z = 0;
    float v = height;
  };

  void add_quad(const std::array<MeshVertex, 4>& corners) {
    for (const int corner : {0, 1, 2, 2, 3, 0}) {
      triangles_.push_back(corners[corner]);
    }
  }

  void face(const std::array<Vector3, 4>& points, Vector3 normal, bool down_first = false) {
    const Point across{repeat_.x, 0};
    const Point down{0, repeat_.y};
    add_quad({{{points[0], normal, colour_, {}},
               {points[1], normal, colour_, down_first ? down : across},
               {points[2], normal, colour_, repeat_},
               {points[3], normal, colour_, down_first ? across : down}}});
  }

  MeshVertex on_ring(Ring ring, float turn) const {
    const auto cosine = float(std::cos(to_radians(360.0 * turn)));
    const auto sine = float(std::sin(to_radians(360.0 * turn)));
    const float outward = std::sqrt(1 - ring.normal_z * ring.normal_z);
    return {
        {std::lerp(a_.x, b_.x, (1 + ring.radius * cosine) / 2),
         std::lerp(a_.y, b_.y, (1 + ring.radius * sine) / 2), std::lerp(a_.z, b_.z, ring.height)},
        {outward * cosine, outward * sine, ring.normal_z},
        colour_,
        {turn * repeat_.x, ring.v * repeat_.y}};
  }

  void band(Ring low, Ring high, int steps) {
    for (int i = 0; i < steps; ++i) {
      const float from = float(i) / float(steps);
      const float to = float(i + 1) / float(steps);
      add_quad({on_ring(low, from), on_ring(low, to), on_ring(high, to), on_ring(high, from)});
    }
  }

  std::vector<MeshVertex>& triangles_;
  Rgba colour_;
  Vector3 a_;
  Vector3 b_;
  Point repeat_;
};

}  // namespace

void add_solid(std::vector<MeshVertex>& triangles, const ModelStep& step, Rgba colour) {
  const auto steps = [&](std::size_t i) {
    return std::clamp(vm::truncate_to_int32(step.numbers[i]), 3, 128);
  };
  SolidBuilder builder(triangles, step, colour);
  switch (step.kind) {
    case StepKind::Block: builder.block(); break;
    case StepKind::Cylinder: builder.tube(1, step.numbers[8] > 0.5, steps(9)); break;
    case StepKind::Cone: builder.tube(0, step.numbers[8] > 0.5, steps(9)); break;
    case StepKind::Ellipsoid: builder.ellipsoid(steps(8)); break;
    case StepKind::Wall: builder.wall(); break;
    case StepKind::Floor: builder.floor(); break;
    default: break;
  }
}

void Model::add(const ModelStep& step) {
  if (steps_.size() >= max_model_steps) {
    vm::raise("a model cannot have more than {} vertices and shapes", max_model_steps);
  }
  steps_.push_back(step);
  built_with_.reset();
}

void Model::build(Rgba ink) {
  parts_.clear();
  built_with_ = ink;
  bool open = false;
  bool after_solid = false;
  for (const ModelStep& step : steps_) {
    const bool solid = step.kind >= StepKind::Block;
    if (step.kind == StepKind::Begin) {
      parts_.push_back({Topology(vm::truncate_to_int32(step.numbers[0]))});
    } else if (solid) {
      if (!after_solid) {
        parts_.push_back({Topology::Triangles, true});
      }
      if (parts_.back().vertices.size() < max_model_steps) {
        add_solid(parts_.back().vertices, step, ink);
      }
    } else if (open && step.kind >= StepKind::Vertex) {
      parts_.back().vertices.push_back(vertex_of(step, ink));
      parts_.back().has_normals |= step.kind >= StepKind::VertexNormal;
    }
    open = step.kind == StepKind::Begin || (open && !solid && step.kind != StepKind::End);
    after_solid = solid;
  }
}

void Model::draw(Painter& painter, Texture texture, Rgba ink) {
  if (!painter.drawing()) {
    return;
  }
  if (built_with_ != ink) {
    build(ink);
  }
  for (const Part& part : parts_) {
    painter.submit(part.topology, texture, mesh_layout(part.has_normals),
                   {reinterpret_cast<const std::uint8_t*>(part.vertices.data()),
                    part.vertices.size() * sizeof(MeshVertex)});
  }
}

std::string Model::save() const {
  std::string text = fmt::format("{}\r\n{}\r\n", model_file_version, steps_.size());
  for (const ModelStep& step : steps_) {
    text += std::to_string(static_cast<int>(step.kind));
    for (const double number : step.numbers) {
      text += fmt::format(" {:10.4f}", number);
    }
    text += "\r\n";
  }
  return text;
}

std::optional<Model> Model::load(std::string_view text) {
  const auto take_line = [&] {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
  };
  if (std::string_view first = take_line(); vm::take_number(first) != model_file_version) {
    return std::nullopt;
  }
  // Exporters often get the count wrong.
  take_line();
  Model model;
  while (!text.empty()) {
    std::string_view line = take_line();
    if (const std::optional<double> kind = vm::take_number(line)) {
      ModelStep step{StepKind(vm::truncate_to_int32(*kind))};
      for (double& number : step.numbers) {
        number = vm::take_number(line).value_or(0);
      }
      model.add(step);
    }
  }
  return model;
}

void Model::transfer(vm::Archive& archive) {
  archive(steps_);
  if (archive.loading()) {
    built_with_.reset();
  }
}

}  // namespace windlass::engine
