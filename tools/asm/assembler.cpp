#include "tools/asm/assembler.h"

#include <unordered_map>

#include "formats/base/error.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "formats/bytecode/encoding.h"
#include "tools/asm/line_reader.h"
#include "tools/asm/syntax.h"

namespace windlass::tools {
namespace {

using formats::DataType;
using formats::InstanceType;
using formats::Instruction;
using formats::Operands;

bool looks_numeric(std::string_view word) {
  return !word.empty() && (word[0] == '-' || (word[0] >= '0' && word[0] <= '9'));
}

std::int16_t parse_low(std::string_view word) {
  return static_cast<std::int16_t>(parse_asm_integer(word, INT16_MIN, INT16_MAX));
}

template <typename Meaning, std::size_t size>
Meaning parse_word(const asm_syntax::Words<Meaning, size>& words, std::string_view word) {
  if (const auto meaning = asm_syntax::meaning_of(words, word)) {
    return *meaning;
  }
  std::string choices;
  for (const auto& choice : words) {
    choices += fmt::format(" {}", choice.second);
  }
  fail("expected one of{}, not {}", choices, quote(word));
}

/// Reads `name.type.type`.
const formats::OpcodeInfo& parse_mnemonic(std::string_view word, Instruction& instruction) {
  const std::string_view name = word.substr(0, word.find('.'));
  const auto code = formats::find_break_code(name);
  instruction.low = code ? static_cast<std::int16_t>(*code) : std::int16_t{0};
  for (const formats::OpcodeInfo& info : formats::opcode_table()) {
    if (info.mnemonic != (code ? "break" : name)) {
      continue;
    }
    instruction.opcode = info.opcode;
    const std::string_view types = word.substr(name.size());
    const bool two = info.operands == Operands::TwoTypes || info.operands == Operands::Pop ||
                     info.operands == Operands::Comparison;
    const bool has_two = types.size() == 4 && types[2] == '.';
    if (info.operands == Operands::Branch ? !types.empty()
                                          : !has_two && (two || types.size() != 2)) {
      fail("{0} is written as {0}{1}", name,
           info.operands == Operands::Branch ? " with no type"
                                             : (two ? ".<type>.<type>" : ".<type>"));
    }
    if (!types.empty()) {
      instruction.type1 = parse_word(asm_syntax::types, types.substr(1, 1));
    }
    if (has_two) {
      instruction.type2 = parse_word(asm_syntax::types, types.substr(3));
    }
    return info;
  }
  NearNames near(name);
  for (const formats::OpcodeInfo& info : formats::opcode_table()) {
    near.consider(info.mnemonic);
  }
  fail("{} is no instruction{}", quote(name), near.hint());
}

class Assembler {
 public:
  Assembler(formats::GameEditor& editor, const IsBuiltinVariable& is_builtin)
      : editor_(editor), is_builtin_(is_builtin) {
    local_position("arguments");
  }

  /// Counts from 1. It is the line of the fault when an Error is thrown.
  std::size_t line_number = 0;

  void read(std::string_view text) {
    for (const std::string_view source : split_lines(text)) {
      ++line_number;
      AsmLine line(source);
      if (line.peek().ends_with(':')) {
        define_label(line.take("a label"));
      }
      if (line.peek().starts_with('.')) {
        read_directive(line);
      } else if (!line.done()) {
        read_instruction(line);
      }
      line.expect_end();
    }
    for (const Jump& jump : jumps_) {
      line_number = jump.line;
      const auto label = labels_.find(jump.label);
      if (label == labels_.end()) {
        fail("there is no label {}", quote(jump.label));
      }
      instructions_[jump.instruction].target = static_cast<std::int32_t>(label->second);
    }
  }

  void install(CodeId entry) {
    editor_.replace_code(entry, std::move(instructions_), std::move(locals_));
    formats::CodeEntry& row = editor_.game().code[entry.index()];
    row.argument_count = argument_count_;
    row.local_count = local_count_.value_or(row.local_count);
    for (const Nested& function : nested_) {
      const CodeId child = editor_.nest_function(entry, function.name, function.offset,
                                                 function.arguments, function.locals);
      editor_.script(function.name, child, function.is_constructor);
    }
  }

 private:
  struct Jump {
    std::size_t instruction;
    std::string label;
    std::size_t line;
  };
  struct Nested {
    std::string name;
    std::uint32_t offset;
    std::uint16_t arguments, locals;
    bool is_constructor;
  };

  void define_label(std::string label) {
    label.pop_back();
    if (!labels_.emplace(label, instructions_.size()).second) {
      fail("the label {} is defined twice", quote(label));
    }
  }

  std::int32_t local_position(const std::string& name) {
    const auto [found, added] = positions_.try_emplace(name, locals_.size());
    if (added) {
      locals_.push_back(name);
    }
    return static_cast<std::int32_t>(found->second);
  }

  void read_directive(AsmLine& line) {
    const auto take_count = [&] {
      return static_cast<std::uint16_t>(line.take_integer(0, INT16_MAX));
    };
    const std::string directive = line.take("a directive");
    if (directive == ".locals") {
      while (!line.done()) {
        local_position(line.take("a name"));
      }
    } else if (directive == ".arguments") {
      argument_count_ = take_count();
    } else if (directive == ".local_count") {
      local_count_ = take_count();
    } else if (directive == ".function") {
      if (size_ == 0 || !editor_.game().version.is_modern_gml()) {
        fail(".function needs a game of GameMaker 2.3 or later, and a branch over it");
      }
      nested_.push_back(
          {line.take("a name"), size_, take_count(), take_count(), line.accept("constructor")});
    } else {
      fail("expected .locals, .arguments, .local_count or .function, not {}", quote(directive));
    }
  }

  void read_instruction(AsmLine& line) {
    Instruction instruction;
    const Operands operands = parse_mnemonic(line.take("an instruction"), instruction).operands;
    if (operands == Operands::Branch) {
      std::string label = line.take("a label");
      if (label != "leave" || instruction.opcode != formats::Opcode::PopEnv) {
        jumps_.push_back({instructions_.size(), std::move(label), line_number});
      }
    } else if (formats::names_variable(instruction) ||
               (operands == Operands::Push && instruction.type1 == DataType::Int32 &&
                line.accept("hash"))) {
      read_variable(line, instruction);
    } else if (operands == Operands::Call) {
      const std::string name = line.take("a function");
      instruction.function = editor_.function(name);
      instruction.low = parse_low(line.take("the number of arguments"));
      if (line.accept("unchained")) {
        instruction.string = editor_.string(name);
      }
    } else if (operands == Operands::Comparison && !looks_numeric(line.peek())) {
      const auto sign = parse_word(asm_syntax::comparisons, line.take("a comparison"));
      instruction.low = static_cast<std::int16_t>(static_cast<int>(sign) << 8);
    } else {
      read_numbers(line, instruction, operands);
    }
    size_ += formats::encoded_size(instruction);
    instructions_.push_back(instruction);
  }

  void read_numbers(AsmLine& line, Instruction& instruction, Operands operands) {
    const bool has_constant = formats::operand_size(operands, instruction.type1) > 0;
    if (has_constant) {
      read_constant(line, instruction);
    }
    if (!line.done() || (operands == Operands::Push && !has_constant)) {
      instruction.low = parse_low(line.take("a number"));
    }
    if (!line.done() && instruction.opcode == formats::Opcode::Dup) {
      instruction.low = static_cast<std::int16_t>(instruction.low | line.take_integer(0, 255) << 8);
    }
  }

  void read_constant(AsmLine& line, Instruction& instruction) {
    if (instruction.type1 == DataType::String) {
      instruction.string = editor_.string(line.take("a string"));
    } else if (instruction.type1 == DataType::Double || instruction.type1 == DataType::Float) {
      instruction.real = line.take_real();
    } else if (instruction.type1 == DataType::Int64) {
      instruction.integer = line.take_integer(INT64_MIN, INT64_MAX);
    } else if (instruction.type1 == DataType::Int32 && line.peek().starts_with('&')) {
      instruction.function = editor_.function(line.take("a function").substr(1));
    } else {
      instruction.integer = line.take_integer(INT32_MIN, INT32_MAX);
    }
  }

  InstanceType parse_instance(std::string_view word) {
    if (looks_numeric(word)) {
      return static_cast<InstanceType>(parse_low(word));
    }
    if (const auto keyword = asm_syntax::meaning_of(asm_syntax::instances, word)) {
      return *keyword;
    }
    const ObjectId object = editor_.find_object(word);
    if (!object) {
      fail("the game has no object {}{}", quote(word),
           NearNames(word).among(editor_.game().objects).hint());
    }
    return static_cast<InstanceType>(object.value);
  }

  void read_variable(AsmLine& line, Instruction& instruction) {
    const std::string word = line.take("a variable");
    const std::size_t dot = word.find('.');
    const bool has_owner = dot != std::string::npos;
    const std::string name = has_owner ? word.substr(dot + 1) : word;
    if (has_owner) {
      instruction.low = static_cast<std::int16_t>(parse_instance(word.substr(0, dot)));
    }
    if (looks_numeric(line.peek())) {
      instruction.access = static_cast<formats::Access>(line.take_integer(0, 255) & 0xF8);
    } else if (!line.done() && !line.peek().starts_with("scope=")) {
      instruction.access = parse_word(asm_syntax::accesses, line.take("an access"));
    }
    if (name.empty() || (!has_owner && instruction.access == formats::Access::Plain)) {
      fail("a variable is written with its owner, such as self.x or global.score");
    }
    InstanceType scope = asm_syntax::implied_scope(instruction.instance_type());
    if (line.peek().starts_with("scope=")) {
      scope = parse_instance(line.take("a scope").substr(6));
    }
    instruction.variable =
        scope == InstanceType::Local
            ? editor_.local(name, local_position(name))
            : editor_.variable(name, scope, scope == InstanceType::Self && is_builtin_(name));
  }

  formats::GameEditor& editor_;
  const IsBuiltinVariable& is_builtin_;
  std::vector<Instruction> instructions_;
  std::uint32_t size_ = 0;
  std::vector<std::string> locals_;
  std::unordered_map<std::string, std::size_t> positions_, labels_;
  std::vector<Jump> jumps_;
  std::vector<Nested> nested_;
  std::uint16_t argument_count_ = 0;
  std::optional<std::uint16_t> local_count_;
};

}  // namespace

void assemble(formats::GameEditor& editor, CodeId entry, std::string_view text,
              std::string_view file, const IsBuiltinVariable& is_builtin) {
  const formats::GameData& game = editor.game();
  if (const CodeId parent = game.code[entry.index()].parent) {
    fail("{}: this function is part of {}, so change that entry", file,
         game.code[parent.index()].name);
  }
  Assembler assembler(editor, is_builtin);
  try {
    assembler.read(text);
  } catch (const Error& error) {
    fail("{}:{}: error: {}", file, assembler.line_number, error.what());
  }
  assembler.install(entry);
}

}  // namespace windlass::tools
