#include <algorithm>
#include <map>
#include <set>

#include "formats/base/error.h"
#include "vm/guest/assembly_text.h"
#include "vm/guest/unicode.h"
#include "vm/gvm/assembly.h"
#include "vm/gvm/instruction.h"

namespace windlass::vm::gvm {
namespace {

class Assembler {
 public:
  Assembler(std::string_view file_name, std::string_view text)
      : file_name_(file_name), text_(file_name, text) {
    text_.predefine("main", 0);
  }

  std::vector<std::uint8_t> run() {
    text_.run_passes([this] {
      pass_ = {};
      while (text_.next_statement(pass_.file.functions.empty() ? 0 : function().code.size())) {
        text_.mnemonic().starts_with('.') ? directive() : instruction();
      }
    });
    if (!pass_.ids.contains(0)) {
      fail("{}: there is no function 0 to start with; write: .function main", file_name_);
    }
    if (!pass_.has_name) {
      pass_.file.program_name = name_index(u"");
    }
    return write_gsc(pass_.file);
  }

 private:
  /// All that one pass builds.
  struct Pass {
    File file;
    bool has_name = false;
    std::map<std::u16string, NameIndex> name_indexes;
    std::map<NameIndex, std::int32_t> pool_indexes;
    std::set<std::int32_t> ids;
  };

  FileFunction& function() {
    if (pass_.file.functions.empty()) {
      text_.reject(fmt::format("{} is outside any function; start one with: .function main",
                               text_.mnemonic()));
    }
    return pass_.file.functions.back();
  }

  std::int32_t number(std::string_view what) {
    return static_cast<std::int32_t>(text_.number(what, INT32_MIN, INT32_MAX));
  }

  NameIndex name_index(const std::u16string& text) {
    std::vector<std::u16string>& names = pass_.file.names;
    const auto [found, is_new] =
        pass_.name_indexes.try_emplace(text, static_cast<NameIndex>(names.size()));
    if (is_new) {
      names.push_back(text);
    }
    return found->second;
  }

  NameIndex name(std::string_view what) { return name_index(utf8_to_utf16(text_.text(what))); }

  /// The lowest index of the next operand in the pool.
  std::int32_t pooled(bool always_append) {
    const NameIndex index = name("a string");
    const auto [found, is_new] =
        pass_.pool_indexes.try_emplace(index, static_cast<std::int32_t>(pass_.file.pool.size()));
    if (is_new || always_append) {
      pass_.file.pool.push_back(index);
    }
    return found->second;
  }

  void directive() {
    const std::string& word = text_.mnemonic();
    if (word == ".program") {
      pass_.file.program_name = name("the program's name");
      pass_.has_name = true;
    } else if (word == ".string") {
      pooled(true);
    } else if (word == ".native") {
      pass_.file.natives.push_back(number("a count of arguments"));
    } else if (word == ".function") {
      begin_function();
    } else if (word == ".index") {
      function().index = number("an index");
    } else if (word == ".params") {
      if (!function().locals.empty()) {
        text_.reject(".params must come before .locals");
      }
      declare(function().parameters);
    } else if (word == ".locals") {
      declare(function().locals);
    } else if (word == ".try") {
      function().handlers.push_back({number("a start"), number("an end"), number("a handler")});
    } else if (word == ".byte") {
      const std::vector<std::uint8_t> data = text_.bytes();
      function().code.insert(function().code.end(), data.begin(), data.end());
    } else {
      text_.reject(fmt::format("unknown directive {}", word));
    }
  }

  void begin_function() {
    text_.begin_label_scope();
    const std::int64_t fresh = pass_.ids.empty() ? 1 : std::max(*pass_.ids.rbegin(), 0) + 1LL;
    const auto id = static_cast<std::int32_t>(
        text_.number_or_new_name("a function's id", fresh, INT32_MIN, INT32_MAX));
    if (!pass_.ids.insert(id).second && text_.last_pass()) {
      text_.reject(fmt::format("there is a function {} already", id));
    }
    pass_.file.functions.push_back({id, id, text_.at_end() ? -1 : name("a name")});
  }

  void declare(std::vector<NameIndex>& names) {
    while (!text_.at_end()) {
      names.push_back(name("a name"));
    }
  }

  /// The operand of LDS: a number, `this`, or the name of a parameter or a local.
  std::int32_t stack_slot() {
    if (text_.accept("this")) {
      return 0;
    }
    const FileFunction& current = function();
    std::set<NameIndex> seen_locals;
    std::int32_t slot = 0;
    for (const auto* names : {&current.parameters, &current.locals}) {
      for (const NameIndex candidate : *names) {
        slot += names == &current.parameters || seen_locals.insert(candidate).second ? 1 : 0;
        if (text_.accept_name(utf16_to_utf8(pass_.file.name(candidate)))) {
          return slot;
        }
      }
    }
    return number("a stack slot");
  }

  void emit(Opcode opcode, std::int32_t operand = 0, std::u16string type = {}) {
    const Form& form = *std::ranges::find(forms(), opcode, &Form::opcode);
    encode({&form, {operand}, std::move(type)}, function().code);
  }

  /// `push` is LDC_D with the type that the operand's spelling shows.
  void push() {
    if (text_.at_string()) {
      emit(Opcode::LoadConstant, pooled(false), u"String");
    } else if (text_.accept("true")) {
      emit(Opcode::LoadConstant, 1, u"Boolean");
    } else if (text_.accept("false")) {
      emit(Opcode::LoadConstant, 0, u"Boolean");
    } else if (text_.accept("undefined")) {
      emit(Opcode::LoadConstant, 0, u"Undefined");
    } else if (text_.accept("function")) {
      emit(Opcode::LoadConstant, number("a function"), u"Function");
    } else {
      emit(Opcode::LoadConstant, number("a value"), u"Number");
    }
  }

  /// `native N` first pushes a slot for N operands.
  void push_native_slot() {
    std::vector<std::int32_t>& natives = pass_.file.natives;
    const auto count = static_cast<std::int32_t>(text_.number("a count of operands", 2, INT32_MAX));
    const auto slot =
        static_cast<std::int32_t>(std::ranges::find(natives, count) - natives.begin());
    if (slot == std::ssize(natives)) {
      natives.push_back(count);
    }
    emit(Opcode::LoadConstant, slot, u"Function");
  }

  void instruction() {
    if (text_.mnemonic() == "push") {
      do {
        push();
      } while (!text_.at_end());
      return;
    }
    const auto form = std::ranges::find(forms(), text_.mnemonic(), &Form::mnemonic);
    if (form == forms().end()) {
      text_.reject(fmt::format("unknown instruction {}", text_.mnemonic()));
    }
    if (form->opcode == Opcode::Native && !text_.at_end()) {
      push_native_slot();
    }
    Instruction result{&*form};
    for (std::size_t i = 0; i < form->numbers; ++i) {
      const bool is_location = form->opcode == Opcode::Debug && i == 1 && text_.at_string();
      result.numbers[i] = form->opcode == Opcode::LoadStack ? stack_slot()
                          : is_location                     ? pooled(false)
                                                            : number("a number");
    }
    if (form->has_type) {
      result.type = utf8_to_utf16(text_.text("a type's name"));
    }
    encode(result, function().code);
  }

  std::string_view file_name_;
  AssemblyText text_;
  Pass pass_;
};

}  // namespace

std::vector<std::uint8_t> assemble_program(std::string_view file_name, std::string_view text) {
  return Assembler(file_name, text).run();
}

}  // namespace windlass::vm::gvm
