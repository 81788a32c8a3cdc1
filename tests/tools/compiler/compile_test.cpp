#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "formats/datawin/editing.h"
#include "tests/tools/compiler/fixture.h"
#include "tools/compiler/names/dialect.h"
#include "tools/compiler/standalone.h"
#include "vm/core/builtins.h"

namespace windlass::testing {
namespace {

using formats::GameData;
using formats::InstanceType;

constexpr const char* step_event = "gml_Object_obj_player_Step_0";

TEST(GmlCompile, CreatesScriptsAndEventsThatKnowEachOther) {
  GameData game = small_game(studio_1_4);
  const auto compiled =
      compile_into(game, {{step_event, "", "shared = second; first(LIMIT, Mode.on)"},
                          {"gml_Script_first", "", "#macro LIMIT 9\nglobalvar shared"},
                          {"gml_Script_second", "", "enum Mode { off, on }"}});
  EXPECT_EQ(brief_listing(game, compiled[0].entry),
            "pushi.e 1; pop.vi -5 shared; pushi.e 1; conv.iv; pushi.e 9; conv.iv; call.i 2 first; "
            "popz.v");
  EXPECT_EQ(game.scripts.at(1).name, "second");
  EXPECT_EQ(game.objects[1].events.at(0).code, compiled[0].entry);
}

TEST(GmlCompile, AFilesOwnEnumComesFirst) {
  GameData game = small_game(studio_1_4);
  const auto compiled = compile_into(game, {{"gml_Script_a", "", "enum E { v = 1 }"},
                                            {"gml_Script_b", "", "return E.v; enum E { v = 2 }"}});
  EXPECT_EQ(brief_listing(game, compiled[1].entry), "pushi.e 2; conv.iv; ret.v");
}

TEST(GmlCompile, UsesTheMacrosThatAGameKeeps) {
  GameData game = small_game(studio_1_4);
  game.general.constants.push_back({"LIVES", "1 + 2"});
  const auto compiled = compile_into(game, {{step_event, "", "a = LIVES"}});
  EXPECT_EQ(brief_listing(game, compiled[0].entry), "pushi.e 3; pop.vi -1 a");
}

TEST(GmlCompile, GivesRowsTheSlotsThatTheRunnerNeeds) {
  GameData game = small_game(studio_1_4);
  const auto compiled = compile_into(game, {{step_event, "", "var i, j = x; mine = j"}});
  const auto slot_of = [&](std::string_view name) {
    return std::ranges::find(game.variables, name, &formats::Variable::name)->slot;
  };
  EXPECT_EQ(slot_of("x"), -6);
  EXPECT_EQ(slot_of("j"), 2);
  EXPECT_EQ(slot_of("mine"), 2);
  EXPECT_EQ(game.code[compiled[0].entry.index()].local_names,
            (std::vector<std::string>{"arguments", "i", "j"}));
}

TEST(GmlCompile, ReportsEverySourceAndChangesNothing) {
  GameData game = small_game(studio_1_4);
  const GameData before = game;
  const auto found = diagnose(game, {{"gml_Script_good", "", "fresh = 'text'"},
                                     {step_event, "step.gml", "a = 1\n\tplace_meetng(x, y)"},
                                     {"gml_Script_other", "", "god()"}});
  ASSERT_EQ(found.size(), 2U);
  EXPECT_EQ(found[0].text(),
            "step.gml:2:2: error: there is no function 'place_meetng'; did you mean "
            "'place_meeting'?\n  \tplace_meetng(x, y)\n  \t^");
  EXPECT_EQ(found[1].suggestion, "good");
  EXPECT_EQ(game.strings, before.strings);
  EXPECT_EQ(game.code.size(), before.code.size());
  EXPECT_EQ(game.scripts.size(), before.scripts.size());
}

TEST(GmlCompile, RefusesAnEntryThatNothingWouldRun) {
  GameData game = small_game(studio_1_4);
  EXPECT_NE(diagnose(game, {{"gml_Object_obj_playr_Step_0"}}).at(0).message.find("obj_player"),
            std::string::npos);
  EXPECT_EQ(diagnose(game, {{step_event, "a.gml"}, {step_event, "b.gml"}}).at(0).file, "b.gml");
}

TEST(GmlCompile, MapsOffsetsToLines) {
  GameData game = small_game(studio_1_4);
  const auto compiled = compile_into(game, {{step_event, "", "a = 1\n\nif (a)\n  b = 2"}});
  EXPECT_EQ(compiled[0].line_at(0), 1U);
  EXPECT_EQ(compiled[0].line_at(11), 1U);
  EXPECT_EQ(compiled[0].line_at(12), 3U);
  EXPECT_EQ(compiled[0].line_at(28), 4U);
}

TEST(GmlCompile, KeepsGeneratedNamesApartAndReusesThem) {
  GameData game = small_game(maker_2024);
  const std::string source = "a = { f: function() {} }";
  compile_into(game, {{step_event, "", source}});
  compile_into(game, {{"gml_Object_obj_wall_Step_0", "", source}});
  std::set<std::string> names;
  for (const formats::CodeEntry& entry : game.code) {
    names.insert(entry.name);
  }
  EXPECT_EQ(names.size(), 6U);
  EXPECT_TRUE(formats::GameEditor(game).find_variable("___struct___1", InstanceType::Global));

  compile_into(game, {{step_event, "", "// Moved.\n" + source}});
  EXPECT_EQ(game.code.size(), 6U);
}

TEST(GmlCompile, AScriptThatDeclaresFunctionsIsGlobal) {
  GameData game = small_game(maker_2022);
  compile_into(game, {{"gml_Script_tools", "", "function Helper() constructor {}"}});
  EXPECT_EQ(game.code[game.global_scripts.at(0).index()].name, "gml_GlobalScript_tools");
  EXPECT_TRUE(game.scripts.back().is_constructor);

  const auto compiled = compile_into(game, {{step_event, "", "new Helper()"}});
  EXPECT_EQ(brief_listing(game, compiled[0].entry),
            "push.i gml_Script_Helper; conv.iv; call.i 1 @@NewGMLObject@@; popz.v");
  EXPECT_EQ(diagnose(game, {{"gml_GlobalScript_more", "", "function Helper() {}"}}).at(0).message,
            "the function 'Helper' is also declared in gml_GlobalScript_tools");
  EXPECT_TRUE(diagnose(game, {{"gml_GlobalScript_more", "", "function Helper() {}"},
                              {"gml_GlobalScript_tools", "", ""}})
                  .empty());
}

TEST(GmlCompile, ASnippetReturnsALoneExpression) {
  GameData game = small_game(studio_1_4);
  const auto snippet = [&](std::string_view text) {
    return brief_listing(game, tools::compile_snippet(game, text, vm::BuiltinTable()).entry);
  };
  EXPECT_EQ(snippet("x + 1;"), "push.v -1 x; pushi.e 1; add.iv; ret.v");
  EXPECT_EQ(snippet("abs(x)"), "push.v -1 x; call.i 1 abs; ret.v");
  EXPECT_EQ(snippet("x = 1"), "pushi.e 1; pop.vi -1 x");
  EXPECT_THROW(snippet("x +"), tools::CompileError);
  EXPECT_TRUE(game.scripts.empty());
}

TEST(GmlDialect, FollowsTheBytecodeWhereTheLayoutSaysLess) {
  const char* source =
      "repeat (2) a = spr_player + b; function F() constructor { static s = true; }";
  GameData game = small_game(maker_2024);
  compile_into(game, {{step_event, "", source}});
  game.version = maker_2_3;
  const tools::compiler::Dialect dialect = tools::compiler::survey_game(game).dialect;
  EXPECT_TRUE(dialect.short_repeat && dialect.implicit_self && dialect.lean_declarations);
  EXPECT_TRUE(dialect.bare_throw) << "follows from the release that the rest implies";
  EXPECT_FALSE(dialect.array_owners);
}

TEST(GmlDialect, NoticesThatShortCircuitsAreOff) {
  GameData game = small_game(studio_1_4);
  formats::GameEditor editor(game);
  editor.replace_code(editor.entry("gml_Script_old"),
                      {{formats::Opcode::And, formats::DataType::Bool, formats::DataType::Bool}},
                      {});
  const auto compiled = compile_into(game, {{step_event, "", "a = b || c"}});
  EXPECT_EQ(brief_listing(game, compiled[0].entry),
            "push.v -1 b; conv.vb; push.v -1 c; conv.vb; or.bb; pop.vb -1 a");
}

TEST(GmlFlavours, TheOldestThatFitsIsChosen) {
  using tools::flavour_for;
  using tools::GmlFlavour;
  EXPECT_EQ(flavour_for("new = 'a'; // function f() {}"), GmlFlavour::Classic);
  EXPECT_EQ(flavour_for(R"(path = "c:\")"), GmlFlavour::Classic);
  EXPECT_EQ(flavour_for(R"(a = "one\ntwo")"), GmlFlavour::Studio2);
  for (const char* source : {"a = {}", "a[0][1] = 2", "n = array_length(a)", "throw \"x\"", "a.f()",
                             "s = string(\"{0}\", 1)", "a = $\"{b}\""}) {
    EXPECT_EQ(flavour_for(source), GmlFlavour::Modern) << source;
  }
}

}  // namespace
}  // namespace windlass::testing
