#include <gtest/gtest.h>

#include "tests/support/program.h"

namespace windlass::testing {
namespace {

/// A launcher in sold/, with a chapter below it and music that they share.
class Launcher : public ::testing::Test {
 protected:
  void SetUp() override {
    build("sold", R"(
      show_debug_message("launcher " + parameter_string(parameter_count()));
      ini_open("progress.ini");
      var is_done = ini_read_real("chapters", "done", 0);
      ini_close();
      if (is_done) game_end(); else game_change("/chapter1", "-game data.win \"from launcher\"");)");
    build("sold/chapter1", R"(
      show_debug_message(parameter_string(3) + " in " + working_directory);
      show_debug_message(string(file_exists("../mus/theme.ogg")) + string(file_exists("own.txt")) +
                         string(file_exists(working_directory + "../mus/theme.ogg")) +
                         string(file_exists("../../secret.txt")));
      audio_create_stream("../mus/lost.ogg");
      ini_open("progress.ini");
      ini_write_real("chapters", "done", 1);
      ini_close();
      if (file_exists("../data.win")) game_change("/../", "-game data.win again");)");
    folder.write("sold/mus/theme.ogg", "");
    folder.write("sold/chapter1/own.txt", "");
    folder.write("secret.txt", "");
  }

  void build(const std::string& place, std::string_view create_event) {
    folder.write("source/mod.toml",
                 "format = 1\nname = \"" + std::to_string(place.size()) + "\"\n");
    folder.write("source/objects/obj_main.json", "{}");
    folder.write("source/rooms/rm_main.json", R"({"instances": [{"object": "obj_main"}]})");
    folder.write("source/code/gml_Object_obj_main_Create_0.gml", create_event);
    const ProgramResult built =
        run_program(folder, "build source --target 2024.13 -o " + place + "/data.win");
    ASSERT_EQ(built.status, 0) << built.errors;
  }
  ProgramResult run(const std::string& arguments) {
    return run_program(folder, "run --headless --frames 20 " + arguments);
  }

  ScratchFolder folder;
};

TEST_F(Launcher, StartsAChapterThatSharesItsFolderAndSavesAndComesBack) {
  const ProgramResult result = run("sold -- --first -x");
  EXPECT_EQ(result.output,
            "launcher -x\nfrom launcher in C:\\game\\chapter1\\\n1110\nlauncher again\n");
  EXPECT_NE(result.errors.find("../mus/lost.ogg is silent"), std::string::npos) << result.errors;
}

TEST_F(Launcher, IsNeededForAChapterToLeaveItsFolder) {
  EXPECT_EQ(run("sold/chapter1").output, " in C:\\game\\\n0100\n");
  EXPECT_EQ(run("sold/chapter1 --launcher sold").output,
            " in C:\\game\\chapter1\\\n1110\nlauncher again\n");
  EXPECT_EQ(run("sold --launcher sold/chapter1").status, 1);
}

TEST_F(Launcher, CannotStartAGameOutsideItsFolder) {
  build("neighbour", "game_change(\"/../sold\", \"-game data.win\");");
  const ProgramResult result = run("neighbour");
  EXPECT_EQ(result.status, 3);
  EXPECT_NE(result.errors.find("not among this game's files"), std::string::npos) << result.errors;
}

TEST_F(Launcher, TellsTheLanguageAndKeepsItInARecording) {
  build("polyglot", "show_debug_message(os_get_language() + \" \" + os_get_region());");
  EXPECT_EQ(run("polyglot").output, "en US\n");
  EXPECT_EQ(run("polyglot --language pt_BR --record keys.json").output, "pt BR\n");
  EXPECT_EQ(run("polyglot --replay keys.json").output, "pt BR\n");
}

}  // namespace
}  // namespace windlass::testing
