#include <algorithm>
#include <bit>

#include "formats/base/error.h"
#include "formats/bytecode/encoding.h"

namespace windlass::formats {
namespace {

bool is_data_type(DataType type) { return type <= DataType::String || type == DataType::Int16; }

/// Leaves the distance in bytes in `integer`, for `resolve_branches`.
void decode_branch(Instruction& instruction, std::uint32_t word) {
  if (instruction.opcode == Opcode::PopEnv && (word & 0xFFFFFF) == 0xF00000) {
    return;
  }
  instruction.integer = std::int64_t{static_cast<std::int32_t>(word << 9) >> 9} * 4;
  instruction.target = 0;
}

void decode_constant(Instruction& instruction, Bytes operand) {
  const std::uint32_t low = word_at(operand, 0);
  const std::uint64_t wide = low | std::uint64_t{word_at(operand, 4)} << 32;
  switch (instruction.type1) {
    case DataType::Double: instruction.real = std::bit_cast<double>(wide); break;
    case DataType::Float: instruction.real = std::bit_cast<float>(low); break;
    case DataType::Int64: instruction.integer = static_cast<std::int64_t>(wide); break;
    case DataType::String: instruction.string = StringId(static_cast<std::int32_t>(low)); break;
    default: instruction.integer = static_cast<std::int32_t>(low); break;
  }
}

void decode_operand(Instruction& instruction, Bytes operand, Referent referent) {
  // A `push.i` in a variable's chain pushes the hash of its name.
  if (names_variable(instruction) ||
      (instruction.opcode == Opcode::Push && instruction.type1 == DataType::Int32 &&
       referent.variable())) {
    instruction.variable = referent.variable();
    instruction.access = static_cast<Access>(operand[3] & 0xF8);
    if (!instruction.variable) {
      fail("at offset {}: no chain of VARI names this variable", instruction.offset);
    }
  } else if (instruction.opcode == Opcode::Call) {
    instruction.function = referent.function();
    if (!instruction.function) {
      instruction.string = StringId(static_cast<std::int32_t>(word_at(operand, 0)));
    }
  } else if (instruction.type1 == DataType::Int32 && referent.function()) {
    instruction.function = referent.function();
  } else {
    decode_constant(instruction, operand);
  }
}

void resolve_branches(std::vector<Instruction>& instructions, std::int64_t size) {
  for (Instruction& branch : instructions) {
    if (branch.target < 0) {
      continue;
    }
    const std::int64_t place = branch.offset + branch.integer;
    const auto found =
        std::partition_point(instructions.begin(), instructions.end(),
                             [&](const auto& other) { return other.offset < place; });
    if (place != (found == instructions.end() ? size : std::int64_t{found->offset})) {
      fail("at offset {}: a branch leads to {}, where no instruction begins", branch.offset, place);
    }
    branch.integer = 0;
    branch.target = static_cast<std::int32_t>(found - instructions.begin());
  }
}

}  // namespace

std::vector<Instruction> decode_instructions(Bytes bytes, int bytecode,
                                             std::span<const Referent> referents) {
  std::vector<Instruction> instructions;
  instructions.reserve(bytes.size() / 6);
  for (std::uint32_t at = 0; at < bytes.size();) {
    const std::uint32_t word = word_at(bytes, at);
    const OpcodeInfo* info = find_opcode(word >> 24, bytecode);
    if (info == nullptr) {
      fail("at offset {}: {:#04x} is no opcode", at, word >> 24);
    }
    Instruction& instruction = instructions.emplace_back();
    instruction.opcode = info->opcode;
    instruction.offset = at;
    at += 4;
    if (info->operands == Operands::Branch) {
      decode_branch(instruction, word);
      continue;
    }
    instruction.type1 = static_cast<DataType>(word >> 16 & 15);
    instruction.type2 = static_cast<DataType>(word >> 20 & 15);
    instruction.low = static_cast<std::int16_t>(word);
    if (!is_data_type(instruction.type1) || !is_data_type(instruction.type2)) {
      fail("at offset {}: {:#010x} has an unknown type", instruction.offset, word);
    }
    if (bytecode <= 14 && info->opcode == Opcode::Cmp) {
      instruction.low = static_cast<std::int16_t>(((word >> 24) - info->old_number + 1) << 8);
    }
    if (const std::uint32_t size = operand_size(info->operands, instruction.type1); size > 0) {
      if (size > bytes.size() - at) {
        fail("at offset {}: the last instruction is cut off", instruction.offset);
      }
      decode_operand(instruction, bytes.subspan(at, size),
                     at / 4 < referents.size() ? referents[at / 4] : Referent());
      at += size;
    }
  }
  resolve_branches(instructions, static_cast<std::int64_t>(bytes.size()));
  return instructions;
}

}  // namespace windlass::formats
