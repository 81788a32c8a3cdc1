#include "tools/asm/disassembler.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "formats/bytecode/opcodes.h"
#include "tools/asm/syntax.h"

namespace windlass::tools {
namespace {

bool is_bare_word(std::string_view name) {
  return !name.empty() && std::all_of(name.begin(), name.end(), [](char c) {
    return (c >= '0' && c <= '9') || (c >= '@' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_' ||
           c == '$';
  });
}

std::string spell_name(std::string_view name) {
  return is_bare_word(name) ? std::string(name) : quote(name);
}

template <typename Meaning, std::size_t size>
std::string word_or_number(const asm_syntax::Words<Meaning, size>& words, Meaning meaning) {
  const std::string_view word = asm_syntax::word_for(words, meaning);
  return word.empty() ? std::to_string(static_cast<int>(meaning)) : std::string(word);
}

std::string spell_owner(const formats::GameData& game, const formats::Instruction& instruction) {
  const ObjectId object(instruction.low);
  if (instruction.access == formats::Access::Plain && object.within(game.objects)) {
    const std::string& name = game.objects[object.index()].name;
    if (is_bare_word(name) && name[0] > '9' &&
        !asm_syntax::meaning_of(asm_syntax::instances, name)) {
      return name;
    }
  }
  return word_or_number(asm_syntax::instances, instruction.instance_type());
}

std::string spell_variable(const formats::GameData& game, const formats::Instruction& instruction) {
  const formats::Variable& row = game.variables.at(instruction.variable.index());
  const bool plain = instruction.access == formats::Access::Plain;
  std::string text = spell_name(row.name);
  if (plain || instruction.low != 0 || !is_bare_word(row.name)) {
    text = fmt::format("{}.{}", spell_owner(game, instruction), text);
  }
  if (!plain) {
    text += ' ' + word_or_number(asm_syntax::accesses, instruction.access);
  }
  if (game.version.bytecode >= 15 &&
      row.scope != asm_syntax::implied_scope(instruction.instance_type())) {
    text += " scope=" + word_or_number(asm_syntax::instances, row.scope);
  }
  return text;
}

std::string spell_constant(const formats::GameData& game, const formats::Instruction& instruction) {
  if (instruction.function) {
    return '&' + spell_name(game.functions.at(instruction.function.index()).name);
  }
  switch (instruction.type1) {
    case formats::DataType::Double:
    case formats::DataType::Float:
      return std::isnan(instruction.real)
                 ? fmt::format("bits={}", std::bit_cast<std::int64_t>(instruction.real))
                 : fmt::format("{}", instruction.real);
    case formats::DataType::String: return quote(game.strings.at(instruction.string.index()));
    default: return std::to_string(instruction.integer);
  }
}

std::string spell_operands(const formats::GameData& game, const formats::Instruction& instruction,
                           formats::Operands operands) {
  const std::string low = std::to_string(instruction.low);
  if (formats::names_variable(instruction)) {
    return spell_variable(game, instruction);
  }
  if (instruction.variable) {
    return "hash " + spell_variable(game, instruction);
  }
  if (operands == formats::Operands::Call) {
    return spell_name(game.functions.at(instruction.function.index()).name) + ' ' + low +
           (instruction.string ? " unchained" : "");
  }
  if (operands == formats::Operands::Comparison && (instruction.low & 0xFF) == 0) {
    const auto sign = asm_syntax::word_for(asm_syntax::comparisons, instruction.comparison());
    return sign.empty() ? low : std::string(sign);
  }
  const bool has_constant = formats::operand_size(operands, instruction.type1) > 0;
  const std::string constant = has_constant ? spell_constant(game, instruction) : "";
  if (operands == formats::Operands::Break) {
    const bool named = !formats::break_mnemonic(instruction.break_code()).empty();
    return named ? constant : constant + (has_constant ? " " : "") + low;
  }
  if (has_constant) {
    return instruction.low == 0 ? constant : constant + ' ' + low;
  }
  const auto bits = static_cast<std::uint16_t>(instruction.low);
  if (instruction.opcode == formats::Opcode::Dup && bits > 0xFF) {
    return fmt::format("{} {}", bits & 0xFF, bits >> 8);
  }
  const bool always =
      operands == formats::Operands::Push || instruction.opcode == formats::Opcode::Dup ||
      instruction.opcode == formats::Opcode::CallValue || operands == formats::Operands::Comparison;
  return always || instruction.low != 0 ? low : "";
}

std::string spell_directives(const formats::GameData& game, const formats::CodeEntry& entry) {
  std::string text = fmt::format("; {}\n", spell_name(entry.name));
  if (entry.argument_count != 0) {
    text += fmt::format(".arguments {}\n", entry.argument_count);
  }
  if (entry.local_names.size() > 1) {
    text += ".locals";
    for (std::size_t i = entry.local_names[0] == "arguments" ? 1 : 0; i < entry.local_names.size();
         ++i) {
      text += ' ' + spell_name(entry.local_names[i]);
    }
    text += '\n';
  }
  if (game.version.is_modern_gml()) {
    text += fmt::format(".local_count {}\n", entry.local_count);
  }
  return text;
}

}  // namespace

std::string format_instruction(const formats::GameData& game,
                               const formats::Instruction& instruction, std::string_view label) {
  const formats::OpcodeInfo& info = formats::opcode_info(instruction.opcode);
  if (info.operands == formats::Operands::Branch) {
    return fmt::format("{} {}", info.mnemonic, instruction.target < 0 ? "leave" : label);
  }
  std::string text(info.operands == formats::Operands::Break
                       ? formats::break_mnemonic(instruction.break_code())
                       : "");
  text = fmt::format("{}.{}", text.empty() ? info.mnemonic : text,
                     asm_syntax::word_for(asm_syntax::types, instruction.type1));
  if (info.operands == formats::Operands::TwoTypes || info.operands == formats::Operands::Pop ||
      info.operands == formats::Operands::Comparison ||
      instruction.type2 != formats::DataType::Double) {
    text += fmt::format(".{}", asm_syntax::word_for(asm_syntax::types, instruction.type2));
  }
  const std::string operands = spell_operands(game, instruction, info.operands);
  return operands.empty() ? text : text + ' ' + operands;
}

Disassembler::Disassembler(const formats::GameData& game)
    : game_(game), nested_(game.code.size()), is_constructor_(game.code.size()) {
  for (const formats::Script& script : game.scripts) {
    if (script.is_constructor && script.code.within(game.code)) {
      is_constructor_[script.code.index()] = true;
    }
  }
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    if (game.code[i].parent.within(nested_)) {
      nested_[game.code[i].parent.index()].push_back(CodeId::at(i));
    }
  }
}

std::string Disassembler::disassemble(CodeId entry) const {
  if (const CodeId parent = game_.code.at(entry.index()).parent) {
    entry = parent;
  }
  const std::vector<formats::Instruction> instructions = formats::decode_entry(game_, entry);
  std::vector<int> labels(instructions.size() + 1);
  for (const formats::Instruction& instruction : instructions) {
    if (instruction.target >= 0) {
      labels.at(instruction.target) = 1;
    }
  }
  int label_count = 0;
  for (int& label : labels) {
    label = label != 0 ? ++label_count : 0;
  }
  std::multimap<std::uint32_t, const formats::CodeEntry*> functions;
  for (const CodeId child : nested_[entry.index()]) {
    functions.emplace(game_.code[child.index()].start_offset, &game_.code[child.index()]);
  }

  std::string text = spell_directives(game_, game_.code[entry.index()]);
  auto function = functions.begin();
  for (std::size_t i = 0; i <= instructions.size(); ++i) {
    const formats::Instruction* instruction = i < instructions.size() ? &instructions[i] : nullptr;
    for (; function != functions.end() &&
           (instruction == nullptr || function->first <= instruction->offset);
         ++function) {
      text +=
          fmt::format(".function {} {} {}{}\n", spell_name(function->second->name),
                      function->second->argument_count, function->second->local_count,
                      is_constructor_[function->second - game_.code.data()] ? " constructor" : "");
    }
    if (labels[i] != 0) {
      text += fmt::format("L{}:\n", labels[i]);
    }
    if (instruction != nullptr) {
      const std::string label =
          instruction->target >= 0 ? fmt::format("L{}", labels[instruction->target]) : "";
      text += fmt::format("    {}\n", format_instruction(game_, *instruction, label));
    }
  }
  return text;
}

}  // namespace windlass::tools
