#include "formats/bytecode/opcodes.h"

#include <array>

#include "formats/base/error.h"

namespace windlass::formats {
namespace {

constexpr auto all_opcodes = std::to_array<OpcodeInfo>({
    {Opcode::Conv, 0x03, "conv", Operands::TwoTypes},
    {Opcode::Mul, 0x04, "mul", Operands::TwoTypes},
    {Opcode::Div, 0x05, "div", Operands::TwoTypes},
    {Opcode::Rem, 0x06, "rem", Operands::TwoTypes},
    {Opcode::Mod, 0x07, "mod", Operands::TwoTypes},
    {Opcode::Add, 0x08, "add", Operands::TwoTypes},
    {Opcode::Sub, 0x09, "sub", Operands::TwoTypes},
    {Opcode::And, 0x0A, "and", Operands::TwoTypes},
    {Opcode::Or, 0x0B, "or", Operands::TwoTypes},
    {Opcode::Xor, 0x0C, "xor", Operands::TwoTypes},
    {Opcode::Neg, 0x0D, "neg", Operands::OneType},
    {Opcode::Not, 0x0E, "not", Operands::OneType},
    {Opcode::Shl, 0x0F, "shl", Operands::TwoTypes},
    {Opcode::Shr, 0x10, "shr", Operands::TwoTypes},
    // The old numbers go on to 0x16, one for each comparison.
    {Opcode::Cmp, 0x11, "cmp", Operands::Comparison},
    {Opcode::Pop, 0x41, "pop", Operands::Pop},
    {Opcode::Dup, 0x82, "dup", Operands::OneType},
    {Opcode::CallValue, 0x99, "callv", Operands::OneType},
    {Opcode::Return, 0x9D, "ret", Operands::OneType},
    {Opcode::Exit, 0x9E, "exit", Operands::OneType},
    {Opcode::Discard, 0x9F, "popz", Operands::OneType},
    {Opcode::Branch, 0xB7, "b", Operands::Branch},
    {Opcode::BranchTrue, 0xB8, "bt", Operands::Branch},
    {Opcode::BranchFalse, 0xB9, "bf", Operands::Branch},
    {Opcode::PushEnv, 0xBB, "pushenv", Operands::Branch},
    {Opcode::PopEnv, 0xBC, "popenv", Operands::Branch},
    {Opcode::Push, 0xC0, "push", Operands::Push},
    {Opcode::PushImmediate, 0xC0, "pushi", Operands::Push},
    {Opcode::PushLocal, 0xC0, "pushloc", Operands::Push},
    {Opcode::PushGlobal, 0xC0, "pushglb", Operands::Push},
    {Opcode::PushBuiltin, 0xC0, "pushbltn", Operands::Push},
    {Opcode::Call, 0xDA, "call", Operands::Call},
    {Opcode::Break, 0xFF, "break", Operands::Break},
});

/// From code -1 downwards.
constexpr auto break_mnemonics = std::to_array<std::string_view>(
    {"chkindex", "pushaf", "popaf", "pushac", "setowner", "isstaticok", "setstatic", "savearef",
     "restorearef", "isnullish", "pushref"});

constexpr std::array<const OpcodeInfo*, 256> index_opcodes(bool old) {
  std::array<const OpcodeInfo*, 256> index{};
  // Backwards, so that the first of several with one old number wins.
  for (auto info = all_opcodes.rbegin(); info != all_opcodes.rend(); ++info) {
    const int count = old && info->opcode == Opcode::Cmp ? 6 : 1;
    for (int i = 0; i < count; ++i) {
      index[(old ? info->old_number : static_cast<int>(info->opcode)) + i] = &*info;
    }
  }
  return index;
}

constexpr auto by_old_number = index_opcodes(true);
constexpr auto by_number = index_opcodes(false);

}  // namespace

std::span<const OpcodeInfo> opcode_table() { return all_opcodes; }

const OpcodeInfo& opcode_info(Opcode opcode) {
  const OpcodeInfo* info = by_number[static_cast<std::uint8_t>(opcode)];
  if (info == nullptr) {
    fail("{:#04x} is no opcode", static_cast<int>(opcode));
  }
  return *info;
}

const OpcodeInfo* find_opcode(std::uint8_t number, int bytecode) {
  return bytecode <= 14 ? by_old_number[number] : by_number[number];
}

std::string_view break_mnemonic(BreakCode code) {
  const auto index = static_cast<std::size_t>(-1 - static_cast<int>(code));
  return index < break_mnemonics.size() ? break_mnemonics[index] : "";
}

std::optional<BreakCode> find_break_code(std::string_view mnemonic) {
  for (std::size_t i = 0; i < break_mnemonics.size(); ++i) {
    if (break_mnemonics[i] == mnemonic) {
      return static_cast<BreakCode>(-1 - static_cast<int>(i));
    }
  }
  return std::nullopt;
}

std::uint32_t operand_size(Operands operands, DataType type1) {
  switch (operands) {
    case Operands::Push:
      if (type1 == DataType::Double || type1 == DataType::Int64) {
        return 8;
      }
      [[fallthrough]];
    case Operands::Pop: return type1 == DataType::Int16 ? 0 : 4;
    case Operands::Call: return 4;
    case Operands::Break: return type1 == DataType::Int32 ? 4 : 0;
    default: return 0;
  }
}

std::uint32_t encoded_size(const Instruction& instruction) {
  return 4 + operand_size(opcode_info(instruction.opcode).operands, instruction.type1);
}

bool is_branch(Opcode opcode) { return opcode_info(opcode).operands == Operands::Branch; }

bool names_variable(const Instruction& instruction) {
  const Operands operands = opcode_info(instruction.opcode).operands;
  return (operands == Operands::Push && instruction.type1 == DataType::Variable) ||
         (operands == Operands::Pop && instruction.type1 != DataType::Int16);
}

}  // namespace windlass::formats
