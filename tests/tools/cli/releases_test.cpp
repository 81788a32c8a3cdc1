// What Windlass writes must load in the runner of the game's own release.
#include <gtest/gtest.h>

#include <string>

#include "tests/support/program.h"

namespace windlass::testing {
namespace {

class Releases : public ::testing::Test {
 protected:
  /// Patches a game of that release into patched.win, and returns the warnings.
  std::string patch(const std::string& release, const std::string& code) {
    folder.write("source/mod.toml", "format = 1\n");
    folder.write("source/objects/obj_hero.json", "{}");
    folder.write("source/rooms/rm_start.json", "{}");
    folder.write("source/code/gml_Object_obj_hero_Create_0.gml", "hp = 1;");
    folder.write("mod/code/gml_Object_obj_hero_Step_0.gml", code);
    EXPECT_EQ(run_program(folder, "build source -o data.win --target " + release).errors, "");
    const ProgramResult result = run_program(folder, "patch data.win mod -o patched.win");
    EXPECT_EQ(result.status, 0) << result.errors;
    return result.errors;
  }

  ScratchFolder folder;
};

TEST_F(Releases, PatchAndCheckWarnOfABuiltinThatTheReleaseLacks) {
  const std::string warning =
      "mod/code/gml_Object_obj_hero_Step_0.gml:2: GameMaker 2022.3 has no string_split. Its runner "
      "will not load this file, and only Windlass will play it";
  EXPECT_NE(patch("2022.3", "hp = 2;\nparts = string_split(name, \",\");").find(warning),
            std::string::npos);
  EXPECT_NE(run_program(folder, "check data.win --mod mod").errors.find(warning),
            std::string::npos);
  const ProgramResult checked = run_program(folder, "check patched.win");
  EXPECT_EQ(checked.status, 0);
  EXPECT_NE(checked.errors.find("gml_Object_obj_hero_Step_0: GameMaker 2022.3 has no string_split"),
            std::string::npos);
}

TEST_F(Releases, AWarningSaysHowSureItIs) {
  EXPECT_EQ(patch("2024.13", "parts = string_split(name, \",\");"), "");
  EXPECT_NE(patch("2024.13", "instance_create(0, 0, obj_hero);").find("has no instance_create"),
            std::string::npos);
  EXPECT_NE(patch("2022.8", "parts = string_split(name, \",\");").find("may not have string_split"),
            std::string::npos);
  EXPECT_NE(patch("1.4", "FS_file_delete(name);").find("1.4 has no FS_file_delete"),
            std::string::npos);
}

TEST_F(Releases, TheCompilerCallsOnlyHelpersThatTheReleaseHas) {
  const std::string code = R"(
    function Base() constructor { static count = 0; }
    function Child() : Base() constructor { static list = [1]; }
    try { hp = array_create(1)[0] + new Child().list[0]; } catch (e) { throw e; } finally { hp++; }
    table = {a: [[1]]};
    table[$ "a"][0][0] += 1;
    table[$ "b"]++;
    with (other) global.last = self;
    text = $"{hp}";
  )";
  for (const char* release : {"2.3.2", "2022.3", "2022.11", "2024.13", "2024.14"}) {
    EXPECT_EQ(patch(release, code), "") << release;
  }
}

}  // namespace
}  // namespace windlass::testing
