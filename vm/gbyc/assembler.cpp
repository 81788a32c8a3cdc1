#include <algorithm>
#include <map>

#include "vm/gbyc/assembly.h"
#include "vm/gbyc/convention.h"
#include "vm/gbyc/instruction.h"
#include "vm/guest/assembly_text.h"

namespace windlass::vm::gbyc {
namespace {

/// A jump may name a label. The assembler then gives it a slot from here on, and sets those slots
/// at the start of the program.
constexpr std::size_t first_label_slot = 0x8000;
constexpr std::size_t most_label_slots = static_cast<std::size_t>(Request::Get) - first_label_slot;
constexpr std::size_t set_jump_size = 8;

class Assembler {
 public:
  Assembler(std::string_view file, std::string_view text) : text_(file, text) {
    for (const auto names : {reserved_cells(), reserved_slots()}) {
      for (const ReservedName& reserved : names) {
        text_.predefine(reserved.name, reserved.number);
      }
    }
  }

  std::vector<std::uint8_t> run() {
    text_.run_passes([this] {
      const std::size_t prologue_size = label_targets_.size() * set_jump_size;
      label_targets_.clear();
      label_slots_.clear();
      code_.clear();
      while (text_.next_statement(prologue_size + code_.size())) {
        statement();
      }
      if (prologue_size != label_targets_.size() * set_jump_size) {
        text_.ask_for_another_pass();
      }
    });
    const std::vector<std::uint8_t> body = std::exchange(code_, {});
    for (std::size_t i = 0; i < label_targets_.size(); ++i) {
      code_.insert(code_.end(), {static_cast<std::uint8_t>(Opcode::SetJump), set_jump_size - 2});
      append_big_endian(code_, first_label_slot + i, 2);
      append_big_endian(code_, label_targets_[i], 4);
    }
    code_.insert(code_.end(), body.begin(), body.end());
    return std::move(code_);
  }

 private:
  void statement() {
    if (text_.mnemonic() == ".byte") {
      const std::vector<std::uint8_t> data = text_.bytes();
      code_.insert(code_.end(), data.begin(), data.end());
      return;
    }
    const auto form = std::ranges::find(forms(), text_.mnemonic(), &Form::mnemonic);
    if (form == forms().end()) {
      text_.reject(fmt::format("unknown instruction {}", text_.mnemonic()));
    }
    if (form->is_store()) {
      store(*form);
      return;
    }
    code_.insert(code_.end(), {static_cast<std::uint8_t>(form->opcode), form->length});
    for (const char kind : form->operands) {
      append_big_endian(code_, operand(kind), kind == 'o' ? 4 : 2);
    }
  }

  std::uint64_t operand(char kind) {
    switch (kind) {
      case 'c': return text_.number("a cell", 0, UINT16_MAX);
      case 'v': return text_.number("a value", 0, UINT16_MAX);
      case 'o': return text_.number("an offset", 0, UINT32_MAX);
      default: break;
    }
    if (!text_.at_label()) {
      return text_.number("a slot", 0, UINT16_MAX);
    }
    if (kind != 'j') {
      text_.reject("expected a slot, found a label");
    }
    return slot_for(text_.text("a label"));
  }

  std::uint64_t slot_for(const std::string& label) {
    const auto [found, is_new] = label_slots_.try_emplace(label, label_targets_.size());
    if (found->second == most_label_slots) {
      text_.reject(fmt::format("jumps may name at most {} labels", most_label_slots));
    }
    if (is_new) {
      label_targets_.push_back(text_.value_of(label));
    }
    return first_label_slot + found->second;
  }

  /// Data too long for one instruction takes several.
  void store(const Form& form) {
    const std::size_t width = form.opcode == Opcode::PutWords ? 2 : 1;
    std::uint64_t cell = operand('c');
    std::vector<std::uint8_t> data = width == 1 ? text_.bytes() : std::vector<std::uint8_t>();
    while (!text_.at_end()) {
      append_big_endian(data, operand('v'), 2);
    }
    if (data.empty()) {
      text_.reject(fmt::format("{} needs at least one value", form.mnemonic));
    }
    for (Bytes rest = data; !rest.empty();) {
      if (cell >= table_size) {
        text_.reject("the values go past cell 65535");
      }
      const std::size_t size = std::min(rest.size(), 253 / width * width);
      code_.insert(code_.end(),
                   {static_cast<std::uint8_t>(form.opcode), static_cast<std::uint8_t>(size + 2)});
      append_big_endian(code_, cell, 2);
      code_.insert(code_.end(), rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(size));
      rest = rest.subspan(size);
      cell += size / width;
    }
  }

  AssemblyText text_;
  std::vector<std::uint8_t> code_;
  std::vector<std::uint64_t> label_targets_;
  /// Indexes into `label_targets_`.
  std::map<std::string, std::size_t> label_slots_;
};

}  // namespace

std::vector<std::uint8_t> assemble_program(std::string_view file, std::string_view text) {
  return Assembler(file, text).run();
}

}  // namespace windlass::vm::gbyc
