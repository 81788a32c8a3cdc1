#pragma once

#include <cstdint>

namespace windlass::vm::gvm {

/// An index into the registered types. These come first; a host's own follow.
enum class TypeId : std::uint32_t {
  Undefined,
  Boolean,
  Function,
  Number,
  String,
  Object,
  Array,
  /// A value of the game that GVM has no type for.
  GameValue,
};

struct Cell {
  TypeId type = TypeId::Undefined;
  std::int32_t payload = 0;

  static Cell boolean(bool truth) { return {TypeId::Boolean, truth ? 1 : 0}; }
  static Cell number(std::int32_t value) { return {TypeId::Number, value}; }
};

/// A cell that is in the heap.
enum class CellId : std::uint32_t { None = UINT32_MAX };

/// An entry of an operand stack. By the specification each refers to a cell. A cell that nothing
/// else refers to yet is held in the entry itself, so that temporaries are never allocated.
class Operand {
 public:
  Operand(Cell fresh = {}) : content_(fresh) {}
  Operand(CellId shared) : content_{shared_mark, static_cast<std::int32_t>(shared)} {}

  bool is_shared() const { return content_.type == shared_mark; }
  CellId id() const { return static_cast<CellId>(content_.payload); }
  Cell fresh() const { return content_; }

 private:
  static constexpr auto shared_mark = TypeId{UINT32_MAX};

  Cell content_;
};

}  // namespace windlass::vm::gvm
