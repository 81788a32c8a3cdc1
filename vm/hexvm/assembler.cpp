#include <algorithm>
#include <optional>
#include <set>

#include "formats/base/error.h"
#include "vm/guest/assembly_text.h"
#include "vm/guest/big_endian.h"
#include "vm/hexvm/assembly.h"
#include "vm/hexvm/instruction.h"
#include "vm/hexvm/messages.h"

namespace windlass::vm::hexvm {
namespace {

class Assembler {
 public:
  Assembler(std::string_view file, std::string_view text) : file_(file), text_(file, text) {
    text_.predefine("main", 0);
  }

  std::vector<std::uint8_t> run() {
    text_.run_passes([this] {
      code_.clear();
      ids_.clear();
      body_ends_.clear();
      while (text_.next_statement(code_.size())) {
        statement();
      }
      if (open_id_) {
        text_.reject("the last function has no end");
      }
    });
    check_that_it_loads();
    return std::move(code_);
  }

 private:
  void statement() {
    const std::string& mnemonic = text_.mnemonic();
    if (mnemonic == "begin") {
      begin_function();
    } else if (!open_id_) {
      text_.reject(fmt::format("{} is outside any function; start one with: begin main", mnemonic));
    } else if (mnemonic == "end") {
      body_ends_.push_back(code_.size());
      append_big_endian(code_, 1, 2);
      append_big_endian(code_, *std::exchange(open_id_, std::nullopt), 4);
    } else if (mnemonic == ".byte") {
      append(text_.bytes());
    } else if (mnemonic == "send") {
      const std::string line = fmt::format("{}{}\n", message_mark, as_text(text_.bytes()));
      start(find_form("out", Operand::LongData, 0));
      append_counted(as_bytes(line), Operand::LongData);
    } else {
      instruction();
    }
  }

  void begin_function() {
    if (open_id_) {
      text_.reject("the function before this one has no end");
    }
    const std::int64_t fresh = ids_.empty() ? 1 : *ids_.rbegin() + 1;
    open_id_ = text_.number_or_new_name("a function's id", fresh, 0, UINT32_MAX);
    if (!ids_.insert(*open_id_).second && text_.last_pass()) {
      text_.reject(fmt::format("there is a function {} already", *open_id_));
    }
    append_big_endian(code_, text_.accept("optimise") ? optimise_hint : 0, 3);
    append_big_endian(code_, *open_id_, 4);
  }

  void instruction() {
    const std::string mnemonic = text_.mnemonic();
    const auto first = std::ranges::find(forms(), mnemonic, &Form::mnemonic);
    if (first == forms().end()) {
      text_.reject(fmt::format("unknown instruction {}", mnemonic));
    }
    if (first->opcode == Opcode::Write || first->opcode == Opcode::Out) {
      instruction_with_place(mnemonic);
      return;
    }
    start(*first);
    switch (first->operand) {
      case Operand::Number32:
        append_big_endian(code_, text_.number("a number", 0, UINT32_MAX), 4);
        break;
      case Operand::Number64:
        append_big_endian(code_, text_.number("a size", 0, INT64_MAX), 8);
        break;
      case Operand::ShortData: append_counted(text_.bytes(), Operand::ShortData); break;
      case Operand::Register:
        if (const Register* found = accept_register()) {
          code_.push_back(found->number);
          break;
        }
        text_.reject("expected a register: ax to dx, rax to rdx, bax to bdx, or eax");
      default: break;
    }
  }

  /// WRITE and OUT, whose mode follows from how the operand is written.
  void instruction_with_place(const std::string& mnemonic) {
    int brackets = 0;
    while (text_.accept("[")) {
      ++brackets;
    }
    if (text_.accept("top")) {
      start(find_form(mnemonic, Operand::Top, brackets));
    } else if (const Register* found = accept_register()) {
      start(find_form(mnemonic, Operand::Register, brackets));
      code_.push_back(found->number);
    } else if (brackets > 0) {
      start(find_form(mnemonic, Operand::Address, brackets));
      append_big_endian(code_, text_.number("an address", 0, INT64_MAX), address_size);
    } else {
      start(find_form(mnemonic, Operand::LongData, 0));
      append_counted(text_.bytes(), Operand::LongData);
    }
    for (; brackets > 0; --brackets) {
      if (!text_.accept("]")) {
        text_.reject("a closing bracket is missing");
      }
    }
    if (mnemonic == "write") {
      append(text_.bytes());
    }
  }

  const Register* accept_register() {
    const auto found = std::ranges::find_if(
        registers, [&](const Register& candidate) { return text_.accept(candidate.name); });
    return found == registers.end() ? nullptr : &*found;
  }

  const Form& find_form(std::string_view mnemonic, Operand operand, int indirections) const {
    for (const Form& form : forms()) {
      if (form.mnemonic == mnemonic && form.operand == operand &&
          form.indirections == indirections) {
        return form;
      }
    }
    text_.reject(
        mnemonic == "write"
            ? "write takes [top], [REGISTER], [ADDRESS] or [[ADDRESS]], and then the data"
            : "out takes data, top, REGISTER, [top], [REGISTER], [ADDRESS] or [[ADDRESS]]");
  }

  void start(const Form& form) {
    append_big_endian(code_, static_cast<std::uint16_t>(form.opcode), 2);
    if (form.mode != no_mode) {
      code_.push_back(static_cast<std::uint8_t>(form.mode));
    }
  }

  void append(Bytes bytes) { code_.insert(code_.end(), bytes.begin(), bytes.end()); }

  void append_counted(Bytes bytes, Operand kind) {
    if (kind == Operand::ShortData && bytes.size() > UINT8_MAX) {
      text_.reject(
          fmt::format("{} takes at most 255 bytes, not {}", text_.mnemonic(), bytes.size()));
    }
    append_big_endian(code_, bytes.size(), width_of(kind));
    append(bytes);
  }

  void check_that_it_loads() const {
    const Image image = read_image(file_, code_);
    for (std::size_t i = 0; i < std::min(body_ends_.size(), image.functions.size()); ++i) {
      if (image.functions[i].end != body_ends_[i]) {
        fail("{}: data in function {} looks like that function's end marker", file_,
             image.functions[i].id);
      }
    }
  }

  std::string_view file_;
  AssemblyText text_;
  std::vector<std::uint8_t> code_;
  std::optional<std::int64_t> open_id_;
  std::set<std::int64_t> ids_;
  std::vector<std::size_t> body_ends_;
};

}  // namespace

std::vector<std::uint8_t> assemble_program(std::string_view file, std::string_view text) {
  return Assembler(file, text).run();
}

}  // namespace windlass::vm::hexvm
