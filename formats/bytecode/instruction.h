#pragma once

#include <cstdint>

#include "formats/base/id.h"

namespace windlass::formats {

/// Numbered as from bytecode 15. The decoder and encoder translate the older numbers.
enum class Opcode : std::uint8_t {
  Conv = 0x07,
  Mul = 0x08,
  Div = 0x09,
  Rem = 0x0A,  ///< GML's `div`: the integer quotient.
  Mod = 0x0B,
  Add = 0x0C,
  Sub = 0x0D,
  And = 0x0E,
  Or = 0x0F,
  Xor = 0x10,
  Neg = 0x11,
  Not = 0x12,
  Shl = 0x13,
  Shr = 0x14,
  Cmp = 0x15,
  Pop = 0x45,
  PushImmediate = 0x84,
  Dup = 0x86,
  CallValue = 0x99,
  Return = 0x9C,
  Exit = 0x9D,
  Discard = 0x9E,
  Branch = 0xB6,
  BranchTrue = 0xB7,
  BranchFalse = 0xB8,
  PushEnv = 0xBA,
  PopEnv = 0xBB,
  Push = 0xC0,
  PushLocal = 0xC1,
  PushGlobal = 0xC2,
  PushBuiltin = 0xC3,
  Call = 0xD9,
  Break = 0xFF,
};

enum class DataType : std::uint8_t {
  Double = 0,
  Float = 1,
  Int32 = 2,
  Int64 = 3,
  Bool = 4,
  Variable = 5,
  String = 6,
  Int16 = 15,
};

enum class Comparison : std::uint8_t {
  Less = 1,
  LessEqual,
  Equal,
  NotEqual,
  GreaterEqual,
  Greater
};

/// Whose variable an instruction means. From 0 up it is an object's index.
enum class InstanceType : std::int16_t {
  Self = -1,
  Other = -2,
  All = -3,
  Noone = -4,
  Global = -5,
  Builtin = -6,
  Local = -7,
  StackTop = -9,
  Argument = -15,
  Static = -16,
};

/// The top five bits of a variable reference.
enum class Access : std::uint8_t {
  Element = 0x00,       ///< The instance and the index are on the stack.
  ArrayToRead = 0x10,   ///< The first index of a chain that ends in a read.
  StackTop = 0x80,      ///< The instance is on the stack.
  ArrayToWrite = 0x90,  ///< The first index of a chain that ends in a write.
  Plain = 0xA0,
  RoomInstance = 0xE0,  ///< The instance type is an instance's id less 100000.
};

/// What a `break` instruction does.
enum class BreakCode : std::int16_t {
  CheckIndex = -1,
  PushArrayFinal = -2,
  PopArrayFinal = -3,
  PushArrayContainer = -4,
  SetArrayOwner = -5,
  IsStaticReady = -6,
  SetStaticReady = -7,
  SaveArrayReference = -8,
  RestoreArrayReference = -9,
  IsNullish = -10,
  PushReference = -11,
};

/// One instruction, free of addresses and reference chains.
struct Instruction {
  Opcode opcode = Opcode::Exit;
  /// Of a binary operation, `type1` is the right operand: the top of the stack.
  DataType type1 = DataType::Double;
  DataType type2 = DataType::Double;
  Access access = Access::Plain;
  /// Bits 0 to 15: an int16 constant, an instance type, an argument count, the sizes of a `dup`, a
  /// break code, or a comparison in the high byte. 0 in branches.
  std::int16_t low = 0;
  /// Bytes from the start of the entry.
  std::uint32_t offset = 0;
  /// Of a branch, `pushenv` or `popenv`: the index of the instruction that it leads to, which may
  /// be one past the last. Negative in a `popenv` that leaves its `with` without branching.
  std::int32_t target = -1;

  StringId string;
  VariableId variable;
  /// Of `call`; also of `push.i` and `pushref` where they push a function.
  FunctionId function;
  /// An int32, int64 or boolean constant, or the operand of `pushref`.
  std::int64_t integer = 0;
  double real = 0;

  InstanceType instance_type() const { return static_cast<InstanceType>(low); }
  Comparison comparison() const { return static_cast<Comparison>(low >> 8 & 0xFF); }
  BreakCode break_code() const { return static_cast<BreakCode>(low); }

  bool operator==(const Instruction&) const = default;
};

/// 4, 8 or 12.
std::uint32_t encoded_size(const Instruction& instruction);

}  // namespace windlass::formats
