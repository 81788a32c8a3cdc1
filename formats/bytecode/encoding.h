#pragma once

#include <span>
#include <vector>

#include "formats/base/blob.h"
#include "formats/bytecode/opcodes.h"
#include "formats/iff/iff.h"

namespace windlass::formats {

/// The bits of a reference that link it to the next use.
inline constexpr std::uint32_t chain_mask = 0x07FFFFFF;

/// What the chain through one word of bytecode belongs to.
class Referent {
 public:
  Referent() = default;
  explicit Referent(VariableId variable) : value_(variable.value + 1) {}
  explicit Referent(FunctionId function) : value_(-function.value - 1) {}

  explicit operator bool() const { return value_ != 0; }
  VariableId variable() const { return value_ > 0 ? VariableId(value_ - 1) : VariableId(); }
  FunctionId function() const { return value_ < 0 ? FunctionId(-value_ - 1) : FunctionId(); }

 private:
  std::int32_t value_ = 0;
};

/// `referents` has one element for each word of `bytes`. Errors give the offset.
/// A call that no chain reaches gets no `function`, and its operand in `string`.
std::vector<Instruction> decode_instructions(Bytes bytes, int bytecode,
                                             std::span<const Referent> referents);

/// Appends the instructions, whose offsets must be right, with every chain link left as 0.
void encode_instructions(std::span<const Instruction> instructions, int bytecode,
                         std::vector<std::uint8_t>& out);

/// Sets each `offset`, and returns the size of all.
std::uint32_t assign_offsets(std::span<Instruction> instructions);

/// Calls `visit(first word, offset)` for each instruction, which is much quicker than decoding.
template <typename Visit>
void scan_instructions(Bytes bytes, int bytecode, const Visit& visit) {
  for (std::size_t at = 0; at + 4 <= bytes.size(); at += 4) {
    const std::uint32_t word = word_at(bytes, at);
    visit(word, at);
    if (const OpcodeInfo* info = find_opcode(word >> 24, bytecode)) {
      at += operand_size(info->operands, static_cast<DataType>(word >> 16 & 15));
    }
  }
}

}  // namespace windlass::formats
