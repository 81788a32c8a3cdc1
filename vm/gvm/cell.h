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
  Operand(Cell fresh = {})
      : bits_(static_cast<std::uint64_t>(fresh.type) << 32 |
              static_cast<std::uint32_t>(fresh.payload)) {}
  Operand(CellId shared) : bits_(shared_mark | static_cast<std::uint32_t>(shared)) {}

  bool is_shared() const { return (bits_ & shared_mark) != 0; }
  CellId id() const { return static_cast<CellId>(static_cast<std::uint32_t>(bits_)); }
  Cell fresh() const {
    return {static_cast<TypeId>(bits_ >> 32), static_cast<std::int32_t>(bits_)};
  }

 private:
  static constexpr std::uint64_t shared_mark = std::uint64_t{1} << 63;

  /// One word, since a processor is slow to read as a whole what it has just written in halves.
  std::uint64_t bits_;
};

}  // namespace windlass::vm::gvm
