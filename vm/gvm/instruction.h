#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::vm::gvm {

enum class Opcode : std::uint8_t {
  /// So is every number that is not listed here.
  Nothing = 0,
  New = 1,
  LoadStack = 2,
  Invoke = 8,
  Return = 9,
  Put = 10,
  Get = 11,
  Halt = 12,
  Add = 14,
  Subtract = 15,
  Multiply = 16,
  Divide = 17,
  And = 18,
  Or = 19,
  Not = 20,
  Equal = 21,
  Greater = 22,
  Less = 23,
  JumpIf = 24,
  Jump = 25,
  Pop = 27,
  Native = 28,
  Duplicate = 29,
  Modulo = 30,
  Throw = 31,
  Debug = 32,
  Breakpoint = 33,
  LoadConstant = 34,
  GetDynamic = 35,
  Fork = 37,
  /// Only in lowered code: a step that is fatal when it is reached.
  Fault = 38,
};

struct Form {
  Opcode opcode;
  std::string_view mnemonic;
  /// The operands are this many numbers, and then perhaps a type's name.
  std::size_t numbers = 0;
  bool has_type = false;
};

std::span<const Form> forms();

struct Instruction {
  /// Null if the code ends inside it.
  const Form* form = nullptr;
  std::array<std::int32_t, 2> numbers{};
  std::u16string type;
  /// In the function's code.
  std::uint32_t offset = 0;
  std::uint32_t size = 0;
};

/// All of a function's code, from its start.
std::vector<Instruction> decode_all(Bytes code);
void encode(const Instruction& instruction, std::vector<std::uint8_t>& code);

}  // namespace windlass::vm::gvm
