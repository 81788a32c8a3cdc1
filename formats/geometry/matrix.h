#pragma once

#include <array>
#include <optional>

namespace windlass {

struct Vector3 {
  float x = 0;
  float y = 0;
  float z = 0;

  bool operator==(const Vector3&) const = default;
  void transfer(auto& archive) { archive(x, y, z); }
};

/// As GML and Direct3D hold it: points are rows, and the translation is at 12, 13 and 14.
using Matrix = std::array<float, 16>;

inline constexpr Matrix identity_matrix{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

Vector3 normalised(Vector3 vector);
/// `w` is 1 for a point and 0 for a direction.
Vector3 transform(const Matrix& m, Vector3 v, float w = 1);
/// What applies `first` and then `second`.
Matrix multiply(const Matrix& first, const Matrix& second);
Matrix translation_matrix(Vector3 offset);
Matrix scaling_matrix(Vector3 scale);
/// About z, a positive angle turns anticlockwise on the screen, as `image_angle` does.
Matrix rotation_matrix(Vector3 axis, float degrees);
Matrix look_at_matrix(Vector3 from, Vector3 to, Vector3 up);
/// Nothing if there is none.
std::optional<Matrix> inverse_matrix(const Matrix& matrix);

// Projections into Direct3D's clip space, in which z runs from 0 to 1. Each gives the identity if
// the volume is empty.
Matrix orthographic_matrix(float width, float height, float near_z, float far_z);
/// The width and height are those of the near plane.
Matrix frustum_matrix(float width, float height, float near_z, float far_z);
Matrix perspective_matrix(float vertical_degrees, float aspect, float near_z, float far_z);

}  // namespace windlass
