#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "tests/support/program.h"

namespace windlass::testing {
namespace {

/// A copy of the sample project, which a test may change.
class GmxProject : public ::testing::Test {
 protected:
  GmxProject() {
    std::filesystem::copy(source_path("tests/tools/project/gmx/sample"), folder / "sample",
                          std::filesystem::copy_options::recursive);
  }

  void replace(const std::string& file, const std::string& old_text, const std::string& new_text) {
    std::string text = folder.read("sample/" + file);
    text.replace(text.find(old_text), old_text.size(), new_text);
    folder.write("sample/" + file, text);
  }
  ProgramResult play(const std::string& arguments = "sample") {
    return run_program(folder, "run --headless --frames 3 --save-dir saves " + arguments);
  }

  ScratchFolder folder;
};

TEST_F(GmxProject, BuildsAndPlaysAllThatItHolds) {
  const ProgramResult built = run_program(folder, "build sample -o out/data.win");
  ASSERT_EQ(built.status, 0) << built.errors;
  EXPECT_NE(built.errors.find("snd_absent.wav"), std::string::npos);
  EXPECT_FALSE(std::filesystem::exists(folder / "out/phone.txt"));
  const ProgramResult played = play("out/data.win");
  EXPECT_EQ(played.output,
            "six\n16,16\n41,32\na \"quoted\" word\nroom\n"
            "full 24\nhello\nleft 1 5\n10\n50 10\n9 0.50\nsecond piece\nmoment\n")
      << played.errors;
}

TEST_F(GmxProject, AConfigurationHasItsOwnMacrosAndOptions) {
  ASSERT_EQ(run_program(folder, "build sample --config Demo -o out/data.win").status, 0);
  const std::string output = play("out/data.win").output;
  EXPECT_NE(output.find("demo 24\n"), std::string::npos);
  EXPECT_NE(output.find("loud\n"), std::string::npos);
  const ProgramResult unknown = run_program(folder, "build sample --config Dem -o out/data.win");
  EXPECT_NE(unknown.errors.find("it has Default, Demo"), std::string::npos) << unknown.errors;
}

TEST_F(GmxProject, CompileErrorsNameTheLinesOfAllFiles) {
  replace("objects/obj_main.object.gmx", "draw_set_font(fnt_tiny);", "draw_set_font(;");
  replace("scripts/say.gml", "say(\"loud\")", "sya(\"loud\")");
  const ProgramResult result = run_program(folder, "build sample -o out/data.win");
  EXPECT_EQ(result.status, 1);
  EXPECT_NE(result.errors.find("objects/obj_main.object.gmx:11:"), std::string::npos)
      << result.errors;
  EXPECT_NE(result.errors.find("scripts/say.gml:5:"), std::string::npos) << result.errors;
}

TEST_F(GmxProject, ARunTimeErrorNamesFilesAndLines) {
  replace("extensions/Maths/maths.gml", "return", "\nreturn unset +");
  const ProgramResult result = play();
  EXPECT_EQ(result.status, 3);
  EXPECT_NE(result.errors.find("extensions/Maths/maths.gml:3"), std::string::npos) << result.errors;
  EXPECT_NE(result.errors.find("objects/obj_main.object.gmx:7"), std::string::npos)
      << result.errors;
}

TEST_F(GmxProject, ADamagedFileIsNamedWithTheCause) {
  replace("rooms/rm_start.room.gmx", "<speed>30", "<speed>fast");
  EXPECT_NE(play().errors.find("rooms/rm_start.room.gmx:2: speed should be a number"),
            std::string::npos);
  replace("sprites/spr_wedge.sprite.gmx", "</frames>", "");
  EXPECT_NE(play().errors.find("sprites/spr_wedge.sprite.gmx:6: is not well-formed XML"),
            std::string::npos);
}

}  // namespace
}  // namespace windlass::testing
