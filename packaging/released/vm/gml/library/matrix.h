namespace windlass::vm {

struct GmlMatrix {
  Matrix elements = identity_matrix;

  GmlMatrix operator*(const GmlMatrix& other) const { return {multiply(elements, other.elements)}; }
  Value to_array() const { return matrix_to_array(elements); }
  void transfer(auto& archive) { archive(elements); }
};

template <>
struct Converter<GmlMatrix> {
  static GmlMatrix from(const Value& value, std::size_t position) {
    return {Converter<Matrix>::from(value, position)};
  }
};

}  // namespace windlass::vm
