#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "formats/bytecode/instruction.h"

namespace windlass::formats {

/// What follows an opcode.
enum class Operands : std::uint8_t {
  OneType,
  TwoTypes,
  Comparison,
  Branch,
  /// A constant or a variable, by the first type.
  Push,
  /// A variable, unless the first type is int16: then it reorders the stack.
  Pop,
  Call,
  Break,
};

struct OpcodeInfo {
  Opcode opcode;
  /// Its number in bytecode 13 and 14.
  std::uint8_t old_number;
  std::string_view mnemonic;
  Operands operands;
};

std::span<const OpcodeInfo> opcode_table();
const OpcodeInfo& opcode_info(Opcode opcode);
/// What the top byte of an instruction means in a version of the bytecode. Null if nothing.
const OpcodeInfo* find_opcode(std::uint8_t number, int bytecode);

/// Empty for a code that has no name.
std::string_view break_mnemonic(BreakCode code);
std::optional<BreakCode> find_break_code(std::string_view mnemonic);

/// How many bytes follow the first word.
std::uint32_t operand_size(Operands operands, DataType type1);

bool is_branch(Opcode opcode);
bool names_variable(const Instruction& instruction);

}  // namespace windlass::formats
