#include <cmath>

#include "engine/draw/painter.h"
#include "engine/gpu/stacks.h"
#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/matrix.h"

namespace windlass::engine {
namespace {

/// GML's `matrix_view`, `matrix_projection` and `matrix_world`.
auto& chosen_matrix(auto& pipeline, int which) {
  if (which < 0 || which > 2) {
    vm::raise("{} is not a type of matrix", which);
  }
  if (which == 2) {
    return pipeline.world;
  }
  return which == 0 ? pipeline.target.view : pipeline.target.projection;
}

void set_chosen_matrix(Painter& painter, int which, const Matrix& matrix) {
  if (chosen_matrix(painter.pipeline(), which) != matrix) {
    chosen_matrix(painter.change(), which) = matrix;
  }
}

template <bool Add>
void apply_transform(Painter& painter, const Matrix& matrix) {
  const Matrix world = Add ? multiply(painter.pipeline().world, matrix) : matrix;
  if (world != painter.pipeline().world) {
    painter.change().world = world;
  }
}

struct TransformNames {
  std::string_view translation, scaling, rotation_x, rotation_y, rotation_z, rotation_axis;
};

template <bool Add>
void declare_transform_family(vm::BuiltinTable& table, const TransformNames& names) {
  constexpr auto apply = apply_transform<Add>;
  table.add(names.translation, [](Painter& p, float x, float y, float z) {
    apply(p, translation_matrix({x, y, z}));
  });
  table.add(names.scaling, [](Painter& p, float x, float y, float z) {
    apply(p, scaling_matrix({x, y, z}));
  });
  table.add(names.rotation_x, [](Painter& p, float angle) {
    apply(p, rotation_matrix({1, 0, 0}, angle));
  });
  table.add(names.rotation_y, [](Painter& p, float angle) {
    apply(p, rotation_matrix({0, 1, 0}, angle));
  });
  table.add(names.rotation_z, [](Painter& p, float angle) {
    apply(p, rotation_matrix({0, 0, 1}, angle));
  });
  table.add(names.rotation_axis, [](Painter& p, float x, float y, float z, float angle) {
    apply(p, rotation_matrix({x, y, z}, angle));
  });
}

template <bool Restore, bool Remove>
bool use_stacked_transform(Painter& painter, TransformStack& stack) {
  if (stack.matrices.empty()) {
    return false;
  }
  if (Restore) {
    apply_transform<false>(painter, stack.matrices.back());
  }
  if (Remove) {
    stack.matrices.pop_back();
  }
  return true;
}

void declare_transforms(vm::BuiltinTable& table) {
  declare_transform_family<false>(
      table, {"d3d_transform_set_translation", "d3d_transform_set_scaling",
              "d3d_transform_set_rotation_x", "d3d_transform_set_rotation_y",
              "d3d_transform_set_rotation_z", "d3d_transform_set_rotation_axis"});
  declare_transform_family<true>(
      table, {"d3d_transform_add_translation", "d3d_transform_add_scaling",
              "d3d_transform_add_rotation_x", "d3d_transform_add_rotation_y",
              "d3d_transform_add_rotation_z", "d3d_transform_add_rotation_axis"});
  table.add("d3d_transform_set_identity",
            [](Painter& p) { apply_transform<false>(p, identity_matrix); });
  table.add("d3d_transform_vertex", [](Painter& p, float x, float y, float z) {
    const Vector3 moved = transform(p.pipeline().world, {x, y, z});
    return vm::Value::array({moved.x, moved.y, moved.z});
  });
  table.add("d3d_transform_stack_clear", [](TransformStack& stack) { stack.matrices.clear(); });
  table.add("d3d_transform_stack_empty",
            [](TransformStack& stack) { return stack.matrices.empty(); });
  table.add("d3d_transform_stack_push", [](Painter& p, TransformStack& stack) {
    const bool has_room = stack.matrices.size() < TransformStack::max_depth;
    if (has_room) {
      stack.matrices.push_back(p.pipeline().world);
    }
    return has_room;
  });
  table.add("d3d_transform_stack_pop", use_stacked_transform<true, true>);
  table.add("d3d_transform_stack_top", use_stacked_transform<true, false>);
  table.add("d3d_transform_stack_discard", use_stacked_transform<false, true>);
}

bool set_3d_mode(Painter& painter, bool on) {
  painter.mode_3d = painter.perspective = on;
  GpuState& gpu = painter.change().gpu;
  gpu.depth_test = gpu.depth_write = on;
  return true;
}

void declare_projections(vm::BuiltinTable& table) {
  table.add("d3d_start", [](Painter& p) { return set_3d_mode(p, true); });
  table.add("d3d_end", [](Painter& p) { return set_3d_mode(p, false); });
  table.add("d3d_get_mode", [](Painter& p) { return p.mode_3d; });
  table.add("d3d_set_perspective", [](Painter& p, bool on) { p.perspective = on; });
  table.add("d3d_set_culling", [](Painter& p, bool on) {
    p.change().gpu.culling = on ? Culling::Anticlockwise : Culling::None;
  });
  table.add("d3d_set_projection", [](Painter& p, float x, float y, float z, float to_x, float to_y,
                                     float to_z, float up_x, float up_y, float up_z) {
    p.change().target.view = look_at_matrix({x, y, z}, {to_x, to_y, to_z}, {up_x, up_y, up_z});
  });
  table.add("d3d_set_projection_ext", [](Painter& p, float x, float y, float z, float to_x,
                                         float to_y, float to_z, float up_x, float up_y, float up_z,
                                         float angle, float aspect, float near_z, float far_z) {
    DrawTarget& target = p.change().target;
    target.view = look_at_matrix({x, y, z}, {to_x, to_y, to_z}, {up_x, up_y, up_z});
    target.projection = perspective_matrix(angle, aspect, near_z, far_z);
  });
  table.add("d3d_set_projection_ortho",
            [](Painter& p, float x, float y, float width, float height, float angle) {
              p.set_flat_view({x, y, width, height}, angle);
            });
  table.add("d3d_set_projection_perspective",
            [](Painter& p, float x, float y, float width, float height, float angle) {
              p.set_perspective_view({x, y, width, height}, angle);
            });
}

/// Tests it against the six planes of the view, which are sums of the matrix's columns.
bool sphere_is_visible(Painter& painter, float x, float y, float z, float radius) {
  const Matrix m = multiply(painter.pipeline().target.view, painter.pipeline().target.projection);
  const auto reaches = [&](std::size_t axis, float sign, float w) {
    const auto term = [&](std::size_t row) {
      return sign * m[4 * row + axis] + w * m[4 * row + 3];
    };
    return term(0) * x + term(1) * y + term(2) * z + term(3) >=
           -radius * std::hypot(term(0), term(1), term(2));
  };
  return reaches(0, 1, 1) && reaches(0, -1, 1) && reaches(1, 1, 1) && reaches(1, -1, 1) &&
         reaches(2, 1, 0) && reaches(2, -1, 1);
}

void define_light(Painter& painter, std::uint32_t index, Light light) {
  if (index < Light::count) {
    light.enabled = painter.pipeline().lighting.lights[index].enabled;
    painter.change().lighting.lights[index] = light;
  }
}

void declare_lights(vm::BuiltinTable& table) {
  using Number = std::uint32_t;
  table.add("draw_set_lighting", [](Painter& p, bool on) { p.change().lighting.enabled = on; });
  table.add("draw_get_lighting", [](Painter& p) { return p.pipeline().lighting.enabled; });
  table.add("d3d_set_shading",
            [](Painter& p, bool smooth) { p.change().lighting.smooth = smooth; });
  table.add("draw_light_define_ambient",
            [](Painter& p, Number colour) { p.change().lighting.ambient = colour; });
  table.add("draw_light_get_ambient", [](Painter& p) { return p.pipeline().lighting.ambient; });
  table.add("draw_light_define_direction",
            [](Painter& p, Number index, float x, float y, float z, Number colour) {
              define_light(p, index, {.vector = {x, y, z}, .colour = colour});
            });
  table.add("draw_light_define_point", [](Painter& p, Number index, float x, float y, float z,
                                          float range, Number colour) {
    define_light(p, index,
                 {.is_point = true, .vector = {x, y, z}, .range = range, .colour = colour});
  });
  table.add("draw_light_enable", [](Painter& p, Number index, bool on) {
    if (index < Light::count) {
      p.change().lighting.lights[index].enabled = on;
    }
  });
  table.add("draw_light_get", [](Painter& p, Number index) {
    const Light light = index < Light::count ? p.pipeline().lighting.lights[index] : Light{};
    // Older runners give a direction back as the way to the light.
    const Vector3 way = light.vector;
    const Vector3 at = light.is_point ? way
                                      : normalised(p.host.behaviour.stencil_state
                                                       ? way
                                                       : Vector3{0 - way.x, 0 - way.y, 0 - way.z});
    return vm::Value::array({light.enabled, int{light.is_point}, at.x, at.y, at.z,
                             light.is_point ? light.range : 1, light.colour | 0xFF000000});
  });
  table.add_alias("d3d_set_lighting", "draw_set_lighting");
  table.add_alias("d3d_light_define_ambient", "draw_light_define_ambient");
  table.add_alias("d3d_light_define_direction", "draw_light_define_direction");
  table.add_alias("d3d_light_define_point", "draw_light_define_point");
  table.add_alias("d3d_light_enable", "draw_light_enable");
}

}  // namespace

void declare_transforms_and_lights(vm::BuiltinTable& table) {
  table.add("matrix_set", set_chosen_matrix);
  table.add("matrix_get", [](Painter& painter, int which, vm::MatrixTarget target) {
    return vm::matrix_to_array(chosen_matrix(painter.pipeline(), which), target);
  });
  table.add("sphere_is_visible", sphere_is_visible);
  declare_transforms(table);
  declare_projections(table);
  declare_lights(table);
}

}  // namespace windlass::engine
