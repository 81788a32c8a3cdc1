#include "tests/tools/compiler/fixture.h"

#include <fmt/core.h>

#include "formats/bytecode/opcodes.h"
#include "formats/datawin/editing.h"
#include "vm/core/builtins.h"

namespace windlass::testing {
namespace {

constexpr std::string_view tested_event = "gml_Object_obj_player_Step_0";

std::string brief_operand(const formats::GameData& game, const formats::Instruction& instruction) {
  if (instruction.variable) {
    const bool is_plain = instruction.access == formats::Access::Plain;
    return " " + game.variables[instruction.variable.index()].name +
           (is_plain ? "" : fmt::format(":{:x}", static_cast<int>(instruction.access)));
  }
  if (instruction.function) {
    return " " + game.functions[instruction.function.index()].name;
  }
  if (instruction.string) {
    return " '" + game.strings[instruction.string.index()] + "'";
  }
  if (instruction.real != 0) {
    return fmt::format(" {}", instruction.real);
  }
  return instruction.integer == 0 ? "" : fmt::format(" {}", instruction.integer);
}

}  // namespace

formats::GameData small_game(const formats::Version& version) {
  formats::GameData game = formats::new_game("test");
  game.version = version;
  game.objects = {{"obj_wall"}, {"obj_player"}};
  game.sprites = {{"spr_player"}};
  return game;
}

std::vector<tools::CompiledEntry> compile_into(formats::GameData& game,
                                               const std::vector<tools::GmlSource>& sources) {
  return tools::compile_gml(game, sources, vm::BuiltinTable());
}

std::vector<tools::Diagnostic> diagnose(formats::GameData& game,
                                        const std::vector<tools::GmlSource>& sources) {
  try {
    compile_into(game, sources);
  } catch (const tools::CompileError& error) {
    return error.diagnostics();
  }
  return {};
}

std::string brief_listing(const formats::GameData& game, CodeId entry) {
  constexpr std::string_view type_letters = "dfilbvs????????e";
  std::string text;
  int index = 0;
  for (const formats::Instruction& instruction : formats::decode_entry(game, entry)) {
    const formats::OpcodeInfo& info = formats::opcode_info(instruction.opcode);
    text += fmt::format("{}{}", index == 0 ? "" : "; ", info.mnemonic);
    if (formats::is_branch(instruction.opcode)) {
      text += instruction.target < 0 ? " out" : fmt::format(" {}", instruction.target - index);
    } else {
      text += fmt::format(".{}", type_letters[static_cast<int>(instruction.type1)]);
      if (info.operands == formats::Operands::TwoTypes ||
          instruction.type2 != formats::DataType{}) {
        text += type_letters[static_cast<int>(instruction.type2)];
      }
      const bool compares = instruction.opcode == formats::Opcode::Cmp;
      const int low = compares ? instruction.low >> 8 : instruction.low;
      text += (low == 0 ? "" : fmt::format(" {}", low)) + brief_operand(game, instruction);
    }
    ++index;
  }
  return text;
}

std::string bytecode_of(std::string_view source, const formats::Version& version) {
  formats::GameData game = small_game(version);
  const auto compiled = compile_into(game, {{std::string(tested_event), "", std::string(source)}});
  return brief_listing(game, compiled[0].entry);
}

std::string mistake_in(std::string_view source, const formats::Version& version) {
  formats::GameData game = small_game(version);
  const auto found = diagnose(game, {{std::string(tested_event), "", std::string(source)}});
  return found.empty() ? ""
                       : fmt::format("{}:{}: {}", found[0].line, found[0].column, found[0].message);
}

}  // namespace windlass::testing
