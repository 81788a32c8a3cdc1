#include "vm/gbyc/instruction.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace windlass::vm::gbyc {
namespace {

constexpr std::array<Form, 14> all_forms = {{
    {Opcode::Add, "add", "ccc", 6},
    {Opcode::Subtract, "sub", "ccc", 6},
    {Opcode::JumpIfUnequal, "jne", "ccj", 6},
    {Opcode::JumpIfEqual, "jeq", "ccj", 6},
    {Opcode::Jump, "jmp", "j", 2},
    {Opcode::PutBytes, "putb", "c", 3},
    {Opcode::PutWords, "putw", "c", 4},
    {Opcode::Negate, "neg", "cc", 4},
    {Opcode::JumpEitherWay, "jeqelse", "ccjj", 8},
    // The published description gives this length, though eight bytes follow.
    {Opcode::JumpEitherWay, "jeqelse6", "ccjj", 6},
    {Opcode::Print, "print", "", 0},
    {Opcode::Mark, "mark", "s", 2},
    {Opcode::SetJump, "setj", "so", 6},
    {Opcode::Result, "result", "v", 2},
}};

const Form* find_form(Opcode opcode, std::uint8_t length) {
  for (const Form& form : all_forms) {
    if (form.opcode == opcode &&
        (form.is_store() ? length >= form.length : length == form.length)) {
      return opcode == Opcode::PutWords && length % 2 != 0 ? nullptr : &form;
    }
  }
  return nullptr;
}

}  // namespace

std::span<const Form> forms() { return all_forms; }

Instruction decode(Bytes code) {
  const Form* form = code.size() < 2 ? nullptr : find_form(Opcode{code[0]}, code[1]);
  if (form == nullptr) {
    return {};
  }
  const std::size_t length = form->opcode == Opcode::JumpEitherWay ? 8 : code[1];
  return code.size() < 2 + length ? Instruction{} : Instruction{form, code.subspan(2, length)};
}

std::string why_undecodable(Bytes code) {
  const auto form = std::ranges::find(all_forms, Opcode{code[0]}, &Form::opcode);
  if (form == all_forms.end()) {
    return fmt::format("unknown opcode {}", code[0]);
  }
  if (code.size() >= 2 && find_form(form->opcode, code[1]) == nullptr) {
    return fmt::format("bad length {} for {}", code[1], form->mnemonic);
  }
  return fmt::format("truncated: the file ends inside {}", form->mnemonic);
}

}  // namespace windlass::vm::gbyc
