#include "tools/decompiler/write/assembly.h"

#include <fmt/core.h>

#include "formats/base/text.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "tools/decompiler/write/writer.h"

namespace windlass::tools::decompiler {

DecompiledEntry write_assembly(const Disassembler& disassembler, CodeId entry,
                               std::span<const formats::Instruction> code,
                               std::string_view problem) {
  DecompiledEntry result;
  result.is_assembly = true;
  result.problem = problem;
  result.text = fmt::format("; This entry could not be decompiled: {}\n{}", printable(problem),
                            disassembler.disassemble(entry));
  std::uint32_t number = 0;
  for (const std::string_view line : split_lines(result.text)) {
    ++number;
    // Only instructions are indented.
    if (line.starts_with(' ') && result.lines.size() < code.size()) {
      result.lines.push_back({code[result.lines.size()].offset, number});
    }
  }
  return result;
}

std::vector<Mention> find_in_assembly(const formats::GameData& game,
                                      std::span<const formats::Instruction> code,
                                      const DecompiledEntry& assembly, std::string_view wanted) {
  using Role = Mention::Role;
  std::vector<Mention> found;
  if (wanted.empty()) {
    return found;
  }
  for (const formats::Instruction& instruction : code) {
    const auto add = [&](Role role) {
      found.push_back({role, assembly.line_at(instruction.offset), ""});
    };
    if (instruction.variable.within(game.variables)) {
      const formats::Variable& variable = game.variables[instruction.variable.index()];
      const bool is_global = variable.scope == formats::InstanceType::Global ||
                             instruction.instance_type() == formats::InstanceType::Global;
      if (variable.name == wanted || (is_global && "global." + variable.name == wanted)) {
        add(instruction.opcode == formats::Opcode::Pop ? Role::Write : Role::Read);
      }
    } else if (instruction.function.within(game.functions)) {
      const std::string& name = game.functions[instruction.function.index()].name;
      if (name == wanted || formats::without_script_prefix(name) == wanted) {
        add(instruction.opcode == formats::Opcode::Call ? Role::Call : Role::Read);
      }
    } else if (instruction.string.within(game.strings) &&
               holds_word(game.strings[instruction.string.index()], wanted)) {
      add(Role::String);
    }
  }
  return found;
}

}  // namespace windlass::tools::decompiler
