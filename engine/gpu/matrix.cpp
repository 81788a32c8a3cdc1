#include "engine/gpu/matrix.h"

#include <cmath>

#include "engine/geometry.h"

namespace windlass::engine {
namespace {

float dot_product(Vector3 a, Vector3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

Vector3 cross_product(Vector3 a, Vector3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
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
  const auto s = static_cast<float>(std::sin(to_radians(-degrees)));
  const auto c = static_cast<float>(std::cos(to_radians(degrees)));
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
  const Vector3 y = cross_product(z, x);
  // clang-format off
  return {x.x, y.x, z.x, 0,
          x.y, y.y, z.y, 0,
          x.z, y.z, z.z, 0,
          -dot_product(x, from), -dot_product(y, from), -dot_product(z, from), 1};
  // clang-format on
}

Matrix orthographic_matrix(float width, float height, float near_z, float far_z) {
  if (width == 0 || height == 0 || near_z == far_z) {
    return identity_matrix;
  }
  Matrix matrix = scaling_matrix({2 / width, 2 / height, 1 / (far_z - near_z)});
  matrix[14] = near_z / (near_z - far_z);
  return matrix;
}

Matrix perspective_matrix(float vertical_degrees, float aspect, float near_z, float far_z) {
  if (vertical_degrees == 0 || aspect == 0 || near_z == far_z) {
    return identity_matrix;
  }
  const auto zoom = static_cast<float>(1 / std::tan(to_radians(vertical_degrees) / 2));
  Matrix matrix = scaling_matrix({zoom / aspect, zoom, far_z / (far_z - near_z)});
  matrix[11] = 1;
  matrix[14] = -near_z * matrix[10];
  matrix[15] = 0;
  return matrix;
}

}  // namespace windlass::engine
