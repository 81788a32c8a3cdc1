#include <algorithm>
#include <cmath>
#include <numbers>

#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/matrix.h"

namespace windlass::vm {
namespace {

/// Newer runners take a last argument: an array to fill in place of a new one.
using MatrixTarget = const std::optional<Value>&;
using Axis = std::array<float, 3>;

Value deliver(Value result, MatrixTarget target) {
  if (!target || !target->is_array()) {
    return result;
  }
  const std::vector<Value>& numbers = result.as_array().items;
  std::vector<Value>& items = target->as_array().items;
  items.resize(std::max(items.size(), numbers.size()));
  std::copy(numbers.begin(), numbers.end(), items.begin());
  return *target;
}

/// A turn in the plane of two axes.
GmlMatrix plane_rotation(int from, int to, float degrees) {
  const float angle = degrees * std::numbers::pi_v<float> / 180;
  GmlMatrix turn;
  turn.elements[from * 5] = turn.elements[to * 5] = std::cos(angle);
  turn.elements[to * 4 + from] = std::sin(angle);
  turn.elements[from * 4 + to] = -std::sin(angle);
  return turn;
}

Value build_matrix(float x, float y, float z, float x_turn, float y_turn, float z_turn,
                   float x_scale, float y_scale, float z_scale, MatrixTarget target) {
  const GmlMatrix placing{{x_scale, 0, 0, 0, 0, y_scale, 0, 0, 0, 0, z_scale, 0, x, y, z, 1}};
  const GmlMatrix turning =
      plane_rotation(2, 0, y_turn) * plane_rotation(1, 2, x_turn) * plane_rotation(0, 1, z_turn);
  return deliver((turning * placing).to_array(), target);
}

float axis_dot(const Axis& a, const Axis& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Axis unit_axis(const Axis& a) {
  const float length = std::sqrt(axis_dot(a, a));
  return length == 0 ? a : Axis{a[0] / length, a[1] / length, a[2] / length};
}

Axis unit_cross(const Axis& a, const Axis& b) {
  return unit_axis(
      {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]});
}

Value build_lookat(float x, float y, float z, float to_x, float to_y, float to_z, float up_x,
                   float up_y, float up_z, MatrixTarget target) {
  const Axis ahead = unit_axis({to_x - x, to_y - y, to_z - z});
  const Axis right = unit_cross({up_x, up_y, up_z}, ahead);
  const std::array axes{right, unit_cross(ahead, right), ahead};
  GmlMatrix view;
  for (int column = 0; column < 3; ++column) {
    for (int row = 0; row < 4; ++row) {
      view.elements[row * 4 + column] =
          row < 3 ? axes[column][row] : -axis_dot(axes[column], {x, y, z});
    }
  }
  return deliver(view.to_array(), target);
}

Value build_projection(float x_scale, float y_scale, float front, float back, bool perspective,
                       MatrixTarget target) {
  const float depth = (perspective ? back : 1) / (back - front);
  const float w = perspective ? 1 : 0;
  const GmlMatrix projection{
      {x_scale, 0, 0, 0, 0, y_scale, 0, 0, 0, 0, depth, w, 0, 0, -front * depth, 1 - w}};
  const bool degenerate = std::isinf(x_scale) || std::isinf(y_scale) || front == back;
  return deliver((degenerate ? GmlMatrix() : projection).to_array(), target);
}

/// By Gauss-Jordan elimination. Undefined if there is none.
Value invert_matrix(const GmlMatrix& matrix, MatrixTarget target) {
  std::array<std::array<double, 8>, 4> rows{};
  for (int i = 0; i < 16; ++i) {
    rows[i / 4][i % 4] = matrix.elements[i];
    rows[i / 4][4 + i / 4] = 1;
  }
  for (int column = 0; column < 4; ++column) {
    std::swap(rows[column],
              *std::max_element(rows.begin() + column, rows.end(), [&](auto& a, auto& b) {
                return std::abs(a[column]) < std::abs(b[column]);
              }));
    const auto pivot = rows[column];
    if (pivot[column] == 0) {
      return {};
    }
    for (int row = 0; row < 4; ++row) {
      const double share = (rows[row][column] - (row == column ? 1 : 0)) / pivot[column];
      for (int i = 0; i < 8; ++i) {
        rows[row][i] -= share * pivot[i];
      }
    }
  }
  GmlMatrix inverse;
  for (int i = 0; i < 16; ++i) {
    inverse.elements[i] = static_cast<float>(rows[i / 4][4 + i % 4]);
  }
  return deliver(inverse.to_array(), target);
}

Value transform_vertex(const GmlMatrix& matrix, float x, float y, float z,
                       const std::optional<Value>& fourth, MatrixTarget target) {
  const bool has_w = fourth && !fourth->is_array();
  const float w = has_w ? Converter<float>::from(*fourth, 4) : 1;
  const auto moved = (GmlMatrix{{x, y, z, w}} * matrix).elements;
  return deliver(Value::array({moved.begin(), moved.begin() + (fourth ? 4 : 3)}),
                 has_w ? target : fourth);
}

struct MatrixStack : Topic {
  static constexpr std::size_t capacity = 50;

  GmlMatrix top;
  std::vector<GmlMatrix> below;

  void transfer(Archive& archive) override { archive(top, below); }
};

void declare_matrix_stack(BuiltinTable& table) {
  table.add_topic_state<MatrixStack>("matrix_stack");
  table.add("matrix_stack_push", [](MatrixStack& stack, const std::optional<GmlMatrix>& matrix) {
    if (stack.below.size() < MatrixStack::capacity) {
      stack.below.push_back(stack.top);
      stack.top = matrix.value_or(GmlMatrix()) * stack.top;
    }
  });
  table.add("matrix_stack_pop", [](MatrixStack& stack) {
    const GmlMatrix popped =
        std::exchange(stack.top, stack.below.empty() ? GmlMatrix() : stack.below.back());
    stack.below.resize(std::max<std::size_t>(stack.below.size(), 1) - 1);
    return popped.to_array();
  });
  table.add("matrix_stack_set", [](MatrixStack& stack, const GmlMatrix& top) { stack.top = top; });
  table.add("matrix_stack_multiply",
            [](MatrixStack& stack, const GmlMatrix& matrix) { stack.top = matrix * stack.top; });
  table.add("matrix_stack_top", [](MatrixStack& stack, MatrixTarget target) {
    return deliver(stack.top.to_array(), target);
  });
  table.add("matrix_stack_clear", [](MatrixStack& stack) { stack = {}; });
  table.add("matrix_stack_is_empty", [](MatrixStack& stack) { return stack.below.empty(); });
}

}  // namespace

void declare_matrix_maths(BuiltinTable& table) {
  table.add("matrix_build", build_matrix);
  table.add("matrix_build_identity", [] { return GmlMatrix().to_array(); });
  table.add("matrix_build_lookat", build_lookat);
  table.add("matrix_build_projection_ortho",
            [](float width, float height, float front, float back, MatrixTarget target) {
              return build_projection(2 / width, 2 / height, front, back, false, target);
            });
  table.add("matrix_build_projection_perspective", [](float width, float height, float front,
                                                      float back, MatrixTarget target) {
    return build_projection(2 * front / width, 2 * front / height, front, back, true, target);
  });
  table.add("matrix_build_projection_perspective_fov",
            [](float degrees, float aspect, float front, float back, MatrixTarget target) {
              const float scale = 1 / std::tan(degrees * std::numbers::pi_v<float> / 360);
              return build_projection(scale / aspect, scale, front, back, true, target);
            });
  table.add("matrix_multiply", [](const GmlMatrix& a, const GmlMatrix& b, MatrixTarget target) {
    return deliver((a * b).to_array(), target);
  });
  table.add("matrix_inverse", invert_matrix);
  table.add("matrix_transform_vertex", transform_vertex);
  declare_matrix_stack(table);
}

}  // namespace windlass::vm
