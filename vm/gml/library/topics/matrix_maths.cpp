#include <algorithm>
#include <cmath>
#include <numbers>

#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/matrix.h"

namespace windlass::vm {
namespace {

/// A turn in the plane of two axes. It is in single precision throughout, as `matrix_build` is.
Matrix plane_rotation(int from, int to, float degrees) {
  const float angle = degrees * std::numbers::pi_v<float> / 180;
  Matrix turn = identity_matrix;
  turn[from * 5] = turn[to * 5] = std::cos(angle);
  turn[to * 4 + from] = std::sin(angle);
  turn[from * 4 + to] = -std::sin(angle);
  return turn;
}

Value build_matrix(float x, float y, float z, float x_turn, float y_turn, float z_turn,
                   float x_scale, float y_scale, float z_scale, MatrixTarget target) {
  const Matrix placing{x_scale, 0, 0, 0, 0, y_scale, 0, 0, 0, 0, z_scale, 0, x, y, z, 1};
  const Matrix turning =
      multiply(multiply(plane_rotation(2, 0, y_turn), plane_rotation(1, 2, x_turn)),
               plane_rotation(0, 1, z_turn));
  return matrix_to_array(multiply(turning, placing), target);
}

Value build_lookat(float x, float y, float z, float to_x, float to_y, float to_z, float up_x,
                   float up_y, float up_z, MatrixTarget target) {
  return matrix_to_array(look_at_matrix({x, y, z}, {to_x, to_y, to_z}, {up_x, up_y, up_z}), target);
}

template <Matrix (*Build)(float, float, float, float)>
Value build_projection(float first, float second, float near_z, float far_z, MatrixTarget target) {
  return matrix_to_array(Build(first, second, near_z, far_z), target);
}

Value invert_matrix(const Matrix& matrix, MatrixTarget target) {
  const std::optional<Matrix> inverse = inverse_matrix(matrix);
  return inverse ? matrix_to_array(*inverse, target) : Value();
}

Value transform_vertex(const Matrix& matrix, float x, float y, float z,
                       const std::optional<Value>& fourth, MatrixTarget target) {
  const bool has_w = fourth && !fourth->is_array();
  const float w = has_w ? Converter<float>::from(*fourth, 4) : 1;
  const auto moved = multiply({x, y, z, w}, matrix);
  return fill_target(Value::array({moved.begin(), moved.begin() + (fourth ? 4 : 3)}),
                     has_w ? target : fourth);
}

struct MatrixStack : Topic {
  static constexpr std::size_t capacity = 50;

  Matrix top = identity_matrix;
  std::vector<Matrix> below;

  void transfer(Archive& archive) override { archive(top, below); }
};

void declare_matrix_stack(BuiltinTable& table) {
  table.add_topic_state<MatrixStack>("matrix_stack");
  table.add("matrix_stack_push", [](MatrixStack& stack, const std::optional<Matrix>& matrix) {
    if (stack.below.size() < MatrixStack::capacity) {
      stack.below.push_back(stack.top);
      stack.top = multiply(matrix.value_or(identity_matrix), stack.top);
    }
  });
  table.add("matrix_stack_pop", [](MatrixStack& stack) {
    const Matrix popped =
        std::exchange(stack.top, stack.below.empty() ? identity_matrix : stack.below.back());
    stack.below.resize(std::max<std::size_t>(stack.below.size(), 1) - 1);
    return matrix_to_array(popped);
  });
  table.add("matrix_stack_set", [](MatrixStack& stack, const Matrix& top) { stack.top = top; });
  table.add("matrix_stack_multiply", [](MatrixStack& stack, const Matrix& matrix) {
    stack.top = multiply(matrix, stack.top);
  });
  table.add("matrix_stack_top", [](MatrixStack& stack, MatrixTarget target) {
    return matrix_to_array(stack.top, target);
  });
  table.add("matrix_stack_clear", [](MatrixStack& stack) { stack = {}; });
  table.add("matrix_stack_is_empty", [](MatrixStack& stack) { return stack.below.empty(); });
}

}  // namespace

void declare_matrix_maths(BuiltinTable& table) {
  table.add("matrix_build", build_matrix);
  table.add("matrix_build_identity", [] { return matrix_to_array(identity_matrix); });
  table.add("matrix_build_lookat", build_lookat);
  table.add("matrix_build_projection_ortho", build_projection<orthographic_matrix>);
  table.add("matrix_build_projection_perspective", build_projection<frustum_matrix>);
  table.add("matrix_build_projection_perspective_fov", build_projection<perspective_matrix>);
  table.add("matrix_multiply", [](const Matrix& a, const Matrix& b, MatrixTarget target) {
    return matrix_to_array(multiply(a, b), target);
  });
  table.add("matrix_inverse", invert_matrix);
  table.add("matrix_transform_vertex", transform_vertex);
  declare_matrix_stack(table);
}

}  // namespace windlass::vm
