#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vm/guest/interpreter.h"
#include "vm/gvm/extensions.h"
#include "vm/gvm/heap.h"
#include "vm/gvm/pool.h"

namespace windlass::vm::gvm {

/// What the threads of one run share, and all that types and natives work on.
struct Runtime {
  /// Interns the text.
  Cell string(std::u16string text);
  Cell string(std::string_view utf8_text);
  /// The text of a String.
  std::string utf8(Cell string) const;
  /// What ADD appends to a String.
  std::u16string appended_text(Cell cell) const;

  const std::string& type_name(Cell cell) const { return extensions.type(cell.type).name; }
  std::size_t memory_used() const {
    return heap.memory_used() + pool.memory_used() + game_values.size() * sizeof(Value);
  }

  const Extensions& extensions;
  Surroundings outside;
  Pool pool;
  Heap heap;
  /// The payload of a GameValue is an index into these.
  std::vector<Value> game_values;
  /// How many of a Number make 1 in the game.
  std::int32_t scale = 1;
};

/// Arrays and objects are copied. What cannot be converted is a ScriptError.
Value to_game(Runtime& runtime, Cell cell);
Cell from_game(Runtime& runtime, const Value& value);

/// Arithmetic and comparison of two Numbers. Inline, so that the interpreter's cases each get one.
inline Cell apply_to_numbers(Opcode operation, std::int32_t x, std::int32_t y) {
  const auto wrap = [](std::int64_t exact) {
    return Cell::number(static_cast<std::int32_t>(exact));
  };
  if (y == 0 && (operation == Opcode::Divide || operation == Opcode::Modulo)) {
    raise("division by zero");
  }
  switch (operation) {
    case Opcode::Add: return wrap(std::int64_t{x} + y);
    case Opcode::Subtract: return wrap(std::int64_t{x} - y);
    case Opcode::Multiply: return wrap(std::int64_t{x} * y);
    case Opcode::Divide: return wrap(y == -1 ? -std::int64_t{x} : x / y);
    case Opcode::Modulo: return wrap(y == -1 ? 0 : x % y);
    case Opcode::Greater: return Cell::boolean(x > y);
    case Opcode::Less: return Cell::boolean(x < y);
    default: return Cell::boolean(x == y);
  }
}

}  // namespace windlass::vm::gvm
