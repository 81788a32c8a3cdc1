#include <bit>

#include "formats/base/error.h"
#include "formats/bytecode/encoding.h"

namespace windlass::formats {
namespace {

std::uint32_t branch_bits(std::span<const Instruction> all, const Instruction& branch,
                          int bytecode) {
  if (branch.target < 0 && branch.opcode == Opcode::PopEnv) {
    return 0xF00000;
  }
  const auto target = static_cast<std::size_t>(branch.target);
  if (target > all.size()) {
    fail("at offset {}: a branch leads nowhere", branch.offset);
  }
  const std::int64_t place =
      target < all.size() ? all[target].offset : all.back().offset + encoded_size(all.back());
  const std::int64_t words = (place - branch.offset) / 4;
  if (words >= 1 << 22 || words <= -(1 << 20)) {
    fail("at offset {}: a branch is too long to be encoded", branch.offset);
  }
  return static_cast<std::uint32_t>(words) & (bytecode <= 14 ? 0xFFFFFF : 0x7FFFFF);
}

std::uint64_t operand_bits(const Instruction& instruction) {
  if (instruction.variable) {
    return std::uint64_t{static_cast<std::uint8_t>(instruction.access)} << 24;
  }
  if (instruction.function) {
    return 0;
  }
  switch (instruction.type1) {
    case DataType::Double: return std::bit_cast<std::uint64_t>(instruction.real);
    case DataType::Float: return std::bit_cast<std::uint32_t>(static_cast<float>(instruction.real));
    case DataType::String: return instruction.string.index();
    default: return static_cast<std::uint64_t>(instruction.integer);
  }
}

}  // namespace

void encode_instructions(std::span<const Instruction> instructions, int bytecode,
                         std::vector<std::uint8_t>& out) {
  std::size_t at = out.size();
  std::size_t size = 0;
  for (const Instruction& instruction : instructions) {
    size += encoded_size(instruction);
  }
  out.resize(at + size);
  const auto put = [&](std::uint32_t word) { set_word(out, std::exchange(at, at + 4), word); };
  for (const Instruction& instruction : instructions) {
    const OpcodeInfo& info = opcode_info(instruction.opcode);
    std::uint32_t number = bytecode <= 14 ? info.old_number : static_cast<int>(info.opcode);
    if (info.operands == Operands::Branch) {
      put(number << 24 | branch_bits(instructions, instruction, bytecode));
      continue;
    }
    std::uint32_t low = static_cast<std::uint16_t>(instruction.low);
    if (bytecode <= 14 && info.opcode == Opcode::Cmp) {
      number += (low >> 8) - 1;
      low = 0;
    }
    put(number << 24 | static_cast<std::uint32_t>(instruction.type2) << 20 |
        static_cast<std::uint32_t>(instruction.type1) << 16 | low);
    for (std::uint32_t done = 0; done < operand_size(info.operands, instruction.type1); done += 4) {
      put(static_cast<std::uint32_t>(operand_bits(instruction) >> (8 * done)));
    }
  }
}

std::uint32_t assign_offsets(std::span<Instruction> instructions) {
  std::uint32_t size = 0;
  for (Instruction& instruction : instructions) {
    instruction.offset = size;
    size += encoded_size(instruction);
  }
  return size;
}

}  // namespace windlass::formats
