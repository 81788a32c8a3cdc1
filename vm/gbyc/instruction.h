#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "formats/base/blob.h"
#include "vm/guest/big_endian.h"

namespace windlass::vm::gbyc {

enum class Opcode : std::uint8_t {
  PutBytes = 1,
  PutWords = 2,
  Print = 4,
  Mark = 8,
  SetJump = 9,
  Jump = 10,
  JumpIfEqual = 12,
  JumpIfUnequal = 13,
  JumpEitherWay = 14,
  Add = 22,
  Subtract = 24,
  Negate = 26,
  Result = 254,
};

/// One way to write an instruction.
struct Form {
  Opcode opcode;
  std::string_view mnemonic;
  /// A letter for each operand: a `c`ell, a `s`lot, a slot that is `j`umped through, an `o`ffset or
  /// a `v`alue. The two stores go on with their data.
  std::string_view operands;
  /// The length byte. For a store, the least.
  std::uint8_t length;

  bool is_store() const { return opcode == Opcode::PutBytes || opcode == Opcode::PutWords; }
};

std::span<const Form> forms();

struct Instruction {
  /// Null if the bytes are no instruction.
  const Form* form = nullptr;
  Bytes operands;

  std::size_t size() const { return 2 + operands.size(); }
  std::uint16_t word(std::size_t index) const {
    return static_cast<std::uint16_t>(read_big_endian(operands.subspan(2 * index, 2)));
  }
  /// Of SETJ.
  std::uint32_t target() const {
    return static_cast<std::uint32_t>(read_big_endian(operands.subspan(2)));
  }
};

/// The instruction at the start of `code`, which is not empty.
Instruction decode(Bytes code);
/// Why `decode` found none.
std::string why_undecodable(Bytes code);

}  // namespace windlass::vm::gbyc
