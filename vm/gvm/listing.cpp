#include <algorithm>
#include <set>

#include "vm/guest/assembly_text.h"
#include "vm/guest/unicode.h"
#include "vm/gvm/assembly.h"
#include "vm/gvm/instruction.h"

namespace windlass::vm::gvm {
namespace {

std::string quoted_name(std::u16string_view text) {
  return quote_bytes(utf16_to_utf8(text, LoneSurrogate::Encoded));
}

/// Without quotes if it needs none.
std::string bare_name(std::u16string_view text) {
  const auto is_letter = [](char16_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  };
  return !text.empty() && std::ranges::all_of(text, is_letter) ? utf16_to_utf8(text)
                                                               : quoted_name(text);
}

class Lister {
 public:
  explicit Lister(const File& file) : file_(file) {}

  std::vector<ListingLine> run() {
    add(".program " + quoted_name(file_.name(file_.program_name)));
    std::set<std::u16string_view> seen;
    for (const NameIndex name : file_.pool) {
      add(".string " + quoted_name(file_.name(name)));
      is_lowest_index_.push_back(seen.insert(file_.name(name)).second);
    }
    for (const std::int32_t count : file_.natives) {
      add(fmt::format(".native {}", count));
    }
    for (const FileFunction& function : file_.functions) {
      list_function(function);
    }
    return std::move(lines_);
  }

 private:
  void add(std::string text) { lines_.push_back({position_, std::move(text)}); }

  void add_names(std::string text, const std::vector<NameIndex>& names) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      text += (i == 0 ? " " : ", ") + bare_name(file_.name(names[i]));
    }
    if (!names.empty()) {
      add(std::move(text));
    }
  }

  void find_labels(const FileFunction& function, const std::vector<Instruction>& instructions) {
    labels_.clear();
    const auto note = [&](std::int32_t target) {
      const auto offset = static_cast<std::uint32_t>(target);
      if (offset == function.code.size() ||
          std::ranges::binary_search(instructions, offset, {}, &Instruction::offset)) {
        labels_.insert(offset);
      }
    };
    for (const Instruction& instruction : instructions) {
      if (is_jump(instruction)) {
        note(instruction.numbers[0]);
      }
    }
    for (const Handler& handler : function.handlers) {
      for (const std::int32_t offset : {handler.start, handler.end, handler.target}) {
        note(offset);
      }
    }
  }

  void list_function(const FileFunction& function) {
    const std::vector<Instruction> instructions = decode_all(function.code);
    find_labels(function, instructions);
    position_ = function.code_offset;
    add("");
    add(fmt::format(
        ".function {}{}", function.id,
        function.debug_name < 0 ? "" : ", " + quoted_name(file_.name(function.debug_name))));
    if (function.index != function.id) {
      add(fmt::format(".index {}", function.index));
    }
    add_names(".params", function.parameters);
    add_names(".locals", function.locals);
    for (const Handler& handler : function.handlers) {
      add(fmt::format(".try {}, {}, {}", target_text(handler.start), target_text(handler.end),
                      target_text(handler.target)));
    }
    for (const Instruction& instruction : instructions) {
      move_to(function, instruction.offset);
      const Bytes bytes = Bytes(function.code).subspan(instruction.offset, instruction.size);
      add(encodes_as(instruction, bytes) ? "    " + instruction_text(instruction)
                                         : "    .byte " + list_bytes(bytes));
    }
    move_to(function, static_cast<std::uint32_t>(function.code.size()));
  }

  void move_to(const FileFunction& function, std::uint32_t offset) {
    position_ = function.code_offset + offset;
    if (labels_.contains(offset)) {
      add(fmt::format("at_{}:", offset));
    }
  }

  static bool is_jump(const Instruction& instruction) {
    return instruction.form != nullptr &&
           (instruction.form->opcode == Opcode::Jump || instruction.form->opcode == Opcode::JumpIf);
  }

  static bool encodes_as(const Instruction& instruction, Bytes bytes) {
    std::vector<std::uint8_t> encoded;
    if (instruction.form != nullptr) {
      encode(instruction, encoded);
    }
    return std::ranges::equal(encoded, bytes);
  }

  std::string target_text(std::int32_t offset) const {
    return fmt::format("{}{}", labels_.contains(static_cast<std::uint32_t>(offset)) ? "at_" : "",
                       offset);
  }

  std::string constant_text(std::int32_t payload, const std::u16string& type) const {
    const auto index = static_cast<std::size_t>(payload);
    if (type == u"String" && index < file_.pool.size() && is_lowest_index_[index]) {
      return "push " + quoted_name(file_.name(file_.pool[index]));
    }
    if (type == u"Number") {
      return fmt::format("push {}", payload);
    }
    if (type == u"Function") {
      return fmt::format("push function {}", payload);
    }
    if (type == u"Boolean" && index <= 1) {
      return payload == 1 ? "push true" : "push false";
    }
    if (type == u"Undefined" && payload == 0) {
      return "push undefined";
    }
    return fmt::format("ldc_d {}, {}", payload, bare_name(type));
  }

  std::string instruction_text(const Instruction& instruction) const {
    const Form& form = *instruction.form;
    if (form.opcode == Opcode::LoadConstant) {
      return constant_text(instruction.numbers[0], instruction.type);
    }
    std::string text(form.mnemonic);
    for (std::size_t i = 0; i < form.numbers; ++i) {
      text += i == 0 ? " " : ", ";
      text += is_jump(instruction) ? target_text(instruction.numbers[i])
                                   : std::to_string(instruction.numbers[i]);
    }
    return form.has_type ? text + " " + bare_name(instruction.type) : text;
  }

  const File& file_;
  /// For each string of the pool: whether `push` of its text means it, and not an earlier one.
  std::vector<bool> is_lowest_index_;
  std::set<std::uint32_t> labels_;
  std::uint32_t position_ = 0;
  std::vector<ListingLine> lines_;
};

}  // namespace

std::vector<ListingLine> list_program(const File& file) { return Lister(file).run(); }

}  // namespace windlass::vm::gvm
