#include "vm/gvm/instruction.h"

#include <algorithm>

#include "vm/gvm/file.h"

namespace windlass::vm::gvm {
namespace {

constexpr std::array<Form, 30> all_forms = {{
    {Opcode::Nothing, "nop"},
    {Opcode::New, "new", 0, true},
    {Opcode::LoadStack, "lds", 1},
    {Opcode::Invoke, "invoke", 1},
    {Opcode::Return, "return"},
    {Opcode::Put, "put"},
    {Opcode::Get, "get"},
    {Opcode::Halt, "halt"},
    {Opcode::Add, "add"},
    {Opcode::Subtract, "sub"},
    {Opcode::Multiply, "mult"},
    {Opcode::Divide, "div"},
    {Opcode::And, "and"},
    {Opcode::Or, "or"},
    {Opcode::Not, "not"},
    {Opcode::Equal, "eql"},
    {Opcode::Greater, "gt"},
    {Opcode::Less, "lt"},
    {Opcode::JumpIf, "cjmp", 1},
    {Opcode::Jump, "jmp", 1},
    {Opcode::Pop, "pop"},
    {Opcode::Native, "native"},
    {Opcode::Duplicate, "dup"},
    {Opcode::Modulo, "mod"},
    {Opcode::Throw, "throw"},
    {Opcode::Debug, "debug", 2},
    {Opcode::Breakpoint, "breakpoint"},
    {Opcode::LoadConstant, "ldc_d", 1, true},
    {Opcode::GetDynamic, "getdynamic"},
    {Opcode::Fork, "fork"},
}};

bool take_operands(const Form& form, Bytes& rest, Instruction& instruction) {
  for (std::size_t i = 0; i < form.numbers; ++i) {
    const std::optional<std::int32_t> number = take_i32(rest);
    if (!number) {
      return false;
    }
    instruction.numbers[i] = *number;
  }
  std::optional<std::u16string> type = form.has_type ? take_str(rest) : std::u16string();
  instruction.type = type.value_or(u"");
  return type.has_value();
}

}  // namespace

std::span<const Form> forms() { return all_forms; }

std::vector<Instruction> decode_all(Bytes code) {
  std::vector<Instruction> instructions;
  for (Bytes rest = code; !rest.empty();) {
    Instruction& instruction = instructions.emplace_back();
    instruction.offset = static_cast<std::uint32_t>(code.size() - rest.size());
    const auto found = std::ranges::find(all_forms, Opcode{rest.front()}, &Form::opcode);
    const Form& form = found != all_forms.end() ? *found : all_forms.front();
    rest = rest.subspan(1);
    if (take_operands(form, rest, instruction)) {
      instruction.form = &form;
    } else {
      rest = {};
    }
    instruction.size = static_cast<std::uint32_t>(code.size() - rest.size()) - instruction.offset;
  }
  return instructions;
}

void encode(const Instruction& instruction, std::vector<std::uint8_t>& code) {
  code.push_back(static_cast<std::uint8_t>(instruction.form->opcode));
  for (std::size_t i = 0; i < instruction.form->numbers; ++i) {
    append_i32(code, instruction.numbers[i]);
  }
  if (instruction.form->has_type) {
    append_str(code, instruction.type);
  }
}

}  // namespace windlass::vm::gvm
