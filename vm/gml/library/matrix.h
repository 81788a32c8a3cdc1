#pragma once

#include <optional>

#include "formats/geometry/matrix.h"
#include "vm/core/binding.h"

// Matrices as scripts hold them: arrays of 16 numbers.
namespace windlass::vm {

/// Newer runners take a last argument: an array to fill in place of a new one.
using MatrixTarget = const std::optional<Value>&;

Value matrix_to_array(const Matrix& matrix, MatrixTarget target = std::nullopt);
/// Copies an array's numbers to the start of the target, and gives that. With no target it gives
/// the array.
Value fill_target(Value numbers, MatrixTarget target);

template <>
struct Converter<Matrix> {
  static Matrix from(const Value& value, std::size_t position);
};

}  // namespace windlass::vm
