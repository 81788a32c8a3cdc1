#include "formats/geometry/matrix.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace windlass {
namespace {

float dot_product(Vector3 a, Vector3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

Vector3 cross_product(Vector3 a, Vector3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

Matrix projection_matrix(float x_scale, float y_scale, float near_z, float far_z,
                         bool perspective) {
  if (std::isinf(x_scale) || std::isinf(y_scale) || near_z == far_z) {
    return identity_matrix;
  }
  const float depth = (perspective ? far_z : 1) / (far_z - near_z);
  const float w = perspective ? 1 : 0;
  return {x_scale, 0, 0, 0, 0, y_scale, 0, 0, 0, 0, depth, w, 0, 0, -near_z * depth, 1 - w};
}

}  // namespace

Vector3 normalised(Vector3 vector) {
  const float length = std::sqrt(dot_product(vector, vector));
  return length > 0 ? Vector3{vector.x / length, vector.y / length, vector.z / length} : vector;
}

Vector3 transform(const Matrix& m, Vector3 v, float w) {
  return {v.x * m[0] + v.y * m[4] + v.z * m[8] + w * m[12],
          v.x * m[1] + v.y * m[5] + v.z * m[9] + w * m[13],
          v.x * m[2] + v.y * m[6] + v.z * m[10] + w * m[14]};
}

Matrix multiply(const Matrix& first, const Matrix& second) {
  Matrix product{};
  for (std::size_t row = 0; row < 16; row += 4) {
    for (std::size_t column = 0; column < 4; ++column) {
      product[row + column] = first[row] * second[column] + first[row + 1] * second[column + 4] +
                              first[row + 2] * second[column + 8] +
                              first[row + 3] * second[column + 12];
    }
  }
  return product;
}

Matrix translation_matrix(Vector3 offset) {
  return {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, offset.x, offset.y, offset.z, 1};
}

Matrix scaling_matrix(Vector3 scale) {
  return {scale.x, 0, 0, 0, 0, scale.y, 0, 0, 0, 0, scale.z, 0, 0, 0, 0, 1};
}

Matrix rotation_matrix(Vector3 axis, float degrees) {
  const auto [x, y, z] = normalised(axis);
  const double angle = degrees * std::numbers::pi / 180;
  const auto s = static_cast<float>(std::sin(-angle));
  const auto c = static_cast<float>(std::cos(angle));
  const float t = 1 - c;
  // clang-format off
  return {t * x * x + c,     t * x * y + s * z, t * x * z - s * y, 0,
          t * x * y - s * z, t * y * y + c,     t * y * z + s * x, 0,
          t * x * z + s * y, t * y * z - s * x, t * z * z + c,     0,
          0,                 0,                 0,                 1};
  // clang-format on
}

Matrix look_at_matrix(Vector3 from, Vector3 to, Vector3 up) {
  const Vector3 z = normalised({to.x - from.x, to.y - from.y, to.z - from.z});
  const Vector3 x = normalised(cross_product(up, z));
  const Vector3 y = normalised(cross_product(z, x));
  // clang-format off
  return {x.x, y.x, z.x, 0,
          x.y, y.y, z.y, 0,
          x.z, y.z, z.z, 0,
          -dot_product(x, from), -dot_product(y, from), -dot_product(z, from), 1};
  // clang-format on
}

// By Gauss-Jordan elimination.
std::optional<Matrix> inverse_matrix(const Matrix& matrix) {
  std::array<std::array<double, 8>, 4> rows{};
  for (int i = 0; i < 16; ++i) {
    rows[i / 4][i % 4] = matrix[i];
    rows[i / 4][4 + i / 4] = 1;
  }
  for (int column = 0; column < 4; ++column) {
    std::swap(rows[column],
              *std::max_element(rows.begin() + column, rows.end(), [&](auto& a, auto& b) {
                return std::abs(a[column]) < std::abs(b[column]);
              }));
    const auto pivot = rows[column];
    if (pivot[column] == 0) {
      return std::nullopt;
    }
    for (int row = 0; row < 4; ++row) {
      const double share = (rows[row][column] - (row == column ? 1 : 0)) / pivot[column];
      for (int i = 0; i < 8; ++i) {
        rows[row][i] -= share * pivot[i];
      }
    }
  }
  Matrix inverse{};
  for (int i = 0; i < 16; ++i) {
    inverse[i] = static_cast<float>(rows[i / 4][4 + i % 4]);
  }
  return inverse;
}

Matrix orthographic_matrix(float width, float height, float near_z, float far_z) {
  return projection_matrix(2 / width, 2 / height, near_z, far_z, false);
}

Matrix frustum_matrix(float width, float height, float near_z, float far_z) {
  return projection_matrix(2 * near_z / width, 2 * near_z / height, near_z, far_z, true);
}

Matrix perspective_matrix(float vertical_degrees, float aspect, float near_z, float far_z) {
  const float zoom = 1 / std::tan(vertical_degrees * std::numbers::pi_v<float> / 360);
  return projection_matrix(zoom / aspect, zoom, near_z, far_z, true);
}

}  // namespace windlass
