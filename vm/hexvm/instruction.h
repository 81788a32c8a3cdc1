#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "formats/base/blob.h"

namespace windlass::vm::hexvm {

/// The group byte and the command byte.
enum class Opcode : std::uint16_t {
  Call = 0x00F0,
  Drop = 0x0100,
  Push = 0x0101,
  Set = 0x0102,
  Patch = 0x0103,
  Limit = 0x0200,
  Allocate = 0x0201,
  Write = 0x0202,
  SetRegister = 0x0300,
  GetRegister = 0x0301,
  Out = 0x0400,
  In = 0x0401,
};

enum class Operand : std::uint8_t {
  None,
  /// The newest item of the stack; it takes no bytes.
  Top,
  Register,
  Address,
  Number32,
  Number64,
  /// Bytes after a count of one byte, or of four.
  ShortData,
  LongData,
};

inline constexpr std::size_t address_size = 16;
inline constexpr int no_mode = -1;
inline constexpr int must_not_be_empty = 0xFF;

/// An opcode with one of its modes.
struct Form {
  Opcode opcode;
  int mode;
  std::string_view mnemonic;
  Operand operand = Operand::None;
  /// How often the operand is read as an address: the brackets around it in assembly.
  int indirections = 0;
};

std::span<const Form> forms();
/// Of a fixed-size operand, or of the count in front of data.
std::size_t width_of(Operand operand);

struct Register {
  std::uint8_t number;
  std::string_view name;
  std::size_t width;
};

inline constexpr std::array<Register, 13> registers = {{
    {0x00, "ax", 8},
    {0x01, "bx", 8},
    {0x02, "cx", 8},
    {0x03, "dx", 8},
    {0x10, "rax", 16},
    {0x11, "rbx", 16},
    {0x12, "rcx", 16},
    {0x13, "rdx", 16},
    {0x20, "bax", 32},
    {0x21, "bbx", 32},
    {0x22, "bcx", 32},
    {0x23, "bdx", 32},
    {0xF0, "eax", 4},
}};

/// The data of WRITE is not included: only the heap knows how long it is.
struct Instruction {
  /// Null if the bytes are no instruction.
  const Form* form = nullptr;
  Bytes operand;
  /// For a register operand, its index in `registers`.
  std::size_t register_index = 0;
  std::size_t size = 0;
  /// Why there is no form.
  std::string problem;
};

/// The instruction at the start of what is left of a body.
Instruction decode(Bytes body);

}  // namespace windlass::vm::hexvm
