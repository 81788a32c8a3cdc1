#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/support/program.h"

namespace windlass::testing {
namespace {

::testing::AssertionResult has_text(const std::string& text, std::string_view part) {
  return ::testing::AssertionResult(text.find(part) != std::string::npos) << text;
}

/// A game of one object and one room, built by `build` as game/data.win.
class Commands : public ::testing::Test {
 protected:
  void SetUp() override {
    folder.write("source/mod.toml", "format = 1\nname = \"Tiny\"\n");
    folder.write("source/objects/obj_hero.json", R"({"depth": 3})");
    folder.write("source/rooms/rm_start.json",
                 R"({"width": 320, "height": 200, "instances": [{"object": "obj_hero", "x": 8}]})");
    build("hp = 5;\nshow_debug_message(hp);\n", "game");
  }

  void build(std::string_view create_event, const std::string& name) {
    folder.write("source/code/gml_Object_obj_hero_Create_0.gml", create_event);
    output_of("build source -o " + name + "/data.win");
  }
  std::string output_of(const std::string& arguments) {
    const ProgramResult result = run_program(folder, arguments);
    EXPECT_EQ(result.status, 0) << arguments << ": " << result.errors;
    return result.output;
  }
  void expect_refusal(const std::string& arguments, int status, std::string_view words) {
    const ProgramResult result = run_program(folder, arguments);
    EXPECT_EQ(result.status, status) << arguments;
    EXPECT_TRUE(has_text(result.errors, words));
  }

  ScratchFolder folder;
};

TEST_F(Commands, BuildMakesAGameThatPlaysOrSaysWhereItIsWrong) {
  EXPECT_EQ(output_of("run game --headless --frames 1"), "5\n");
  folder.write("source/code/gml_Object_obj_hero_Step_0.gml", "\nx += ;");
  expect_refusal("build source -o broken.win", 1, "gml_Object_obj_hero_Step_0.gml:2:6: error");
  EXPECT_FALSE(std::filesystem::exists(folder / "broken.win"));
}

TEST_F(Commands, InfoDescribesTheGame) {
  EXPECT_TRUE(has_text(output_of("info game"), "bytecode              16\n"));
  const auto info = nlohmann::json::parse(output_of("info game/data.win --json"));
  EXPECT_EQ(info["name"], "Tiny");
  EXPECT_EQ(info["release"], "1.0.0.1772");
  EXPECT_EQ(info["counts"]["objects"], 1);
  EXPECT_EQ(info["chunks"][0]["name"], "GEN8");
  expect_refusal("info nowhere.win", 1, "nowhere.win");
}

TEST_F(Commands, ListNamesTheAssetsOfAKind) {
  EXPECT_TRUE(output_of("list game objects").starts_with("0     obj_hero "));
  const auto rooms = nlohmann::json::parse(output_of("list game rooms --json"));
  ASSERT_EQ(rooms.size(), 1);
  EXPECT_EQ(rooms[0]["name"], "rm_start");
  EXPECT_EQ(rooms[0]["width"], 320);
  EXPECT_EQ(rooms[0]["instances"], 1);
  expect_refusal("list game vegetables", 2, "vegetables");
}

TEST_F(Commands, CheckSortsWhatTheGameNeeds) {
  EXPECT_EQ(output_of("check game"), "Windlass has every built-in that this game needs.\n");
  build("url_open(\"page\");", "linking");
  const auto report = nlohmann::json::parse(output_of("check linking --json"));
  EXPECT_EQ(report["missing"], nlohmann::json::array());
  EXPECT_EQ(report["unavailable"], nlohmann::json::array({"url_open"}));
}

TEST_F(Commands, DisasmPrintsOrWritesAnEntry) {
  const std::string text = output_of("disasm game gml_Object_obj_hero_Create_0");
  EXPECT_TRUE(has_text(text, "self.hp"));
  EXPECT_TRUE(has_text(text, "show_debug_message"));
  EXPECT_EQ(output_of("disasm game -o listing"), "");
  EXPECT_EQ(folder.read("listing/gml_Object_obj_hero_Create_0.asm"), text);
  expect_refusal("disasm game gml_Object_obj_hero_Creat_0", 1, "gml_Object_obj_hero_Create_0");
}

TEST_F(Commands, ExportWritesAFolderThatBuildsTheSameGame) {
  output_of("export game -o exported");
  EXPECT_EQ(folder.read("exported/code/gml_Object_obj_hero_Create_0.gml"),
            "hp = 5;\nshow_debug_message(hp);\n");
  EXPECT_EQ(nlohmann::json::parse(folder.read("exported/objects/obj_hero.json"))["depth"], 3);
  output_of("build exported -o again/data.win");
  EXPECT_EQ(output_of("run again --headless --frames 1"), "5\n");
  expect_refusal("export game -o exported", 1, "--force");
  output_of("export game -o exported --force");
}

TEST_F(Commands, DiffWritesOnlyWhatChanged) {
  build("hp = 9;\nshow_debug_message(hp);\n", "stronger");
  EXPECT_TRUE(
      has_text(run_program(folder, "diff game stronger -o mod").errors, "1 changed file\n"));
  EXPECT_FALSE(std::filesystem::exists(folder / "mod/rooms"));
  EXPECT_EQ(output_of("run game --mod mod --headless --frames 1"), "9\n");
}

}  // namespace
}  // namespace windlass::testing
