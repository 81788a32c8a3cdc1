#include "vm/gml/library/matrix.h"

namespace windlass::vm {

GmlMatrix GmlMatrix::operator*(const GmlMatrix& other) const {
  GmlMatrix product{{}};
  for (int i = 0; i < 16; ++i) {
    for (int k = 0; k < 4; ++k) {
      product.elements[i] += elements[i / 4 * 4 + k] * other.elements[k * 4 + i % 4];
    }
  }
  return product;
}

Value GmlMatrix::to_array() const { return Value::array({elements.begin(), elements.end()}); }

GmlMatrix Converter<GmlMatrix>::from(const Value& value, std::size_t position) {
  if (!value.is_array() || value.as_array().items.size() < 16) {
    reject_argument(value, position, "an array of 16 numbers");
  }
  GmlMatrix matrix;
  for (int i = 0; i < 16; ++i) {
    matrix.elements[i] = static_cast<float>(value.as_array().items[i].to_real());
  }
  return matrix;
}

}  // namespace windlass::vm
