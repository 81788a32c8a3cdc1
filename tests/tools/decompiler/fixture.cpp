#include "tests/tools/decompiler/fixture.h"

#include <gtest/gtest.h>

#include "formats/bytecode/encoding.h"
#include "formats/datawin/editing.h"
#include "tools/asm/disassembler.h"
#include "tools/compiler/compiler.h"
#include "vm/core/builtins.h"

namespace windlass::testing {
namespace {

template <typename Table>
void add_named_rows(Table& table, std::initializer_list<const char*> names) {
  table.clear();
  for (const char* name : names) {
    table.emplace_back().name = name;
  }
}

}  // namespace

SampleGame::SampleGame(const formats::Version& version) : data(formats::new_game("sample")) {
  data.version = version;
  add_named_rows(data.objects, {"obj_player", "obj_wall"});
  add_named_rows(data.sprites, {"spr_idle", "spr_run"});
  add_named_rows(data.sounds, {"snd_jump"});
  add_named_rows(data.rooms, {"rm_title", "rm_level"});
}

CodeId SampleGame::compile(const std::string& source, const std::string& name) {
  const char* prefix = data.version.is_modern_gml() ? "gml_GlobalScript_" : "gml_Script_";
  const std::vector<tools::GmlSource> sources = {{prefix + name, "", source}};
  return tools::compile_gml(data, sources, vm::BuiltinTable(), {.allow_unknown_functions = true})[0]
      .entry;
}

std::vector<formats::Instruction> SampleGame::code(CodeId entry) const {
  return formats::decode_entry(data, entry);
}

void SampleGame::replace(CodeId entry, std::vector<formats::Instruction> instructions) {
  formats::assign_offsets(instructions);
  data.code[entry.index()].replacement =
      std::make_shared<const std::vector<formats::Instruction>>(std::move(instructions));
}

std::string SampleGame::listing(CodeId entry) const {
  const std::vector<formats::Instruction> instructions = code(entry);
  std::string text;
  for (std::size_t i = 0; i < instructions.size(); ++i) {
    const bool is_owner = i + 1 < instructions.size() &&
                          instructions[i + 1].opcode == formats::Opcode::Break &&
                          instructions[i + 1].break_code() == formats::BreakCode::SetArrayOwner;
    std::string line =
        tools::format_instruction(data, instructions[i], std::to_string(instructions[i].target));
    for (const char* made_up : {"anon", "___struct___", "__yy_"}) {
      line = line.substr(0, line.find(made_up));
    }
    text += (is_owner ? "owner" : line) + '\n';
  }
  return text;
}

tools::DecompiledEntry SampleGame::decompile(CodeId entry) const {
  return tools::Decompiler(data).decompile(entry);
}

std::string redone(const std::string& source, const formats::Version& version) {
  SampleGame game(version);
  const CodeId entry = game.compile(source);
  const std::string before = game.listing(entry);
  const tools::DecompiledEntry result = game.decompile(entry);
  EXPECT_FALSE(result.is_assembly) << result.problem;
  if (!result.is_assembly) {
    EXPECT_EQ(game.listing(game.compile(result.text)), before) << result.text;
  }
  return result.text;
}

void expect_kept(std::string_view source, const formats::Version& version) {
  const std::string text(source.substr(source.starts_with('\n') ? 1 : 0));
  EXPECT_EQ(redone(text, version), text);
}

}  // namespace windlass::testing
