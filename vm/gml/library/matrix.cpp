#include "vm/gml/library/matrix.h"

#include <algorithm>
#include <vector>

namespace windlass::vm {

Value fill_target(Value numbers, MatrixTarget target) {
  if (!target || !target->is_array()) {
    return numbers;
  }
  const std::vector<Value>& given = numbers.as_array().items;
  std::vector<Value>& items = target->as_array().items;
  items.resize(std::max(items.size(), given.size()));
  std::copy(given.begin(), given.end(), items.begin());
  return *target;
}

Value matrix_to_array(const Matrix& matrix, MatrixTarget target) {
  return fill_target(Value::array({matrix.begin(), matrix.end()}), target);
}

Matrix Converter<Matrix>::from(const Value& value, std::size_t position) {
  if (!value.is_array() || value.as_array().items.size() < 16) {
    reject_argument(value, position, "an array of 16 numbers");
  }
  Matrix matrix{};
  for (int i = 0; i < 16; ++i) {
    matrix[i] = static_cast<float>(value.as_array().items[i].to_real());
  }
  return matrix;
}

}  // namespace windlass::vm
