#pragma once

#include <array>

#include "vm/core/binding.h"

namespace windlass::vm {

/// Four rows of four, for row vectors: elements 12 to 14 are the translation. A built-in may take
/// one as a parameter.
struct GmlMatrix {
  std::array<float, 16> elements{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  /// This transformation, and then the other.
  GmlMatrix operator*(const GmlMatrix& other) const;
  Value to_array() const;

  void transfer(auto& archive) { archive(elements); }
};

template <>
struct Converter<GmlMatrix> {
  static GmlMatrix from(const Value& value, std::size_t position);
};

}  // namespace windlass::vm
