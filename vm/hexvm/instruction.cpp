#include "vm/hexvm/instruction.h"

#include <fmt/core.h>

#include <algorithm>

#include "vm/guest/big_endian.h"

namespace windlass::vm::hexvm {
namespace {

constexpr std::array<Form, 22> all_forms = {{
    {Opcode::Call, no_mode, "call", Operand::Number32},
    {Opcode::Drop, 0x00, "drop"},
    {Opcode::Drop, must_not_be_empty, "pop"},
    {Opcode::Push, no_mode, "push", Operand::ShortData},
    {Opcode::Set, no_mode, "set", Operand::ShortData},
    {Opcode::Patch, no_mode, "patch", Operand::ShortData},
    {Opcode::Limit, no_mode, "limit", Operand::Number64},
    {Opcode::Allocate, no_mode, "alloc", Operand::Number32},
    {Opcode::Write, 0x00, "write", Operand::Top, 1},
    {Opcode::Write, 0x0D, "write", Operand::Register, 1},
    {Opcode::Write, 0x0F, "write", Operand::Address, 1},
    {Opcode::Write, 0x1F, "write", Operand::Address, 2},
    {Opcode::SetRegister, no_mode, "rset", Operand::Register},
    {Opcode::GetRegister, no_mode, "rget", Operand::Register},
    {Opcode::Out, 0x00, "out", Operand::LongData},
    {Opcode::Out, 0x0D, "out", Operand::Address, 1},
    {Opcode::Out, 0x0E, "out", Operand::Top},
    {Opcode::Out, 0x0F, "out", Operand::Register},
    {Opcode::Out, 0x1D, "out", Operand::Address, 2},
    {Opcode::Out, 0x1E, "out", Operand::Top, 1},
    {Opcode::Out, 0x1F, "out", Operand::Register, 1},
    {Opcode::In, no_mode, "in"},
}};

Instruction cut_short() { return {.problem = "the function's body ends inside an instruction"}; }

Instruction decode_operand(const Form& form, Bytes body) {
  std::size_t start = form.mode == no_mode ? 2 : 3;
  std::size_t size = width_of(form.operand);
  if (size > body.size() - start) {
    return cut_short();
  }
  if (form.operand == Operand::ShortData || form.operand == Operand::LongData) {
    const Bytes count = body.subspan(start, size);
    start += size;
    size = read_big_endian(count);
    if (size > body.size() - start) {
      return cut_short();
    }
  }
  Instruction instruction{&form, body.subspan(start, size), 0, start + size};
  if (form.operand == Operand::Register) {
    const auto found = std::ranges::find(registers, body[start], &Register::number);
    if (found == registers.end()) {
      return {.problem = fmt::format("there is no register {:02X}", body[start])};
    }
    instruction.register_index = static_cast<std::size_t>(found - registers.begin());
  }
  return instruction;
}

}  // namespace

std::span<const Form> forms() { return all_forms; }

std::size_t width_of(Operand operand) {
  switch (operand) {
    case Operand::Register:
    case Operand::ShortData: return 1;
    case Operand::Number32:
    case Operand::LongData: return 4;
    case Operand::Number64: return 8;
    case Operand::Address: return address_size;
    default: return 0;
  }
}

Instruction decode(Bytes body) {
  if (body.size() < 2) {
    return cut_short();
  }
  const auto opcode = static_cast<Opcode>(read_big_endian(body.first(2)));
  const Form* same_opcode = nullptr;
  for (const Form& form : all_forms) {
    if (form.opcode != opcode) {
      continue;
    }
    if (form.mode == no_mode || (body.size() > 2 && form.mode == body[2])) {
      return decode_operand(form, body);
    }
    same_opcode = &form;
  }
  if (same_opcode != nullptr) {
    return body.size() == 2 ? cut_short()
                            : Instruction{.problem = fmt::format("{:02X} {:02X} has no mode {:02X}",
                                                                 body[0], body[1], body[2])};
  }
  return {.problem = body[0] == 0 && body[1] <= 1
                         ? "a begin or end marker is inside a function's body"
                         : fmt::format("unknown opcode {:02X} {:02X}", body[0], body[1])};
}

}  // namespace windlass::vm::hexvm
