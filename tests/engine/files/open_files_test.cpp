#include "engine/files/open_files.h"

#include <gtest/gtest.h>

#include "engine/game.h"
#include "engine/platform/headless_platform.h"
#include "formats/datawin/game_data.h"
#include "tests/support/paths.h"
#include "vm/core/state_stream.h"

namespace windlass::engine {
namespace {

class OpenFilesTest : public ::testing::Test {
 protected:
  vm::Value call(std::string_view name, const std::vector<vm::Value>& arguments) {
    return game.call_by_name(name, game.global_context(), arguments);
  }

  testing::ScratchFolder saves;
  HeadlessPlatform platform;
  Game game{
      std::make_shared<formats::GameData>(), platform, {.save_folder = saves.path().string()}};
};

TEST_F(OpenFilesTest, AnOldFileStaysWholeUntilItsSuccessorIsWritten) {
  saves.write("save.txt", "old");
  call("file_text_write_string", {call("file_text_open_write", {"save.txt"}), "new"});
  call("ini_open", {"options.ini"});
  call("ini_write_string", {"a", "b", "c"});
  EXPECT_EQ(saves.read("save.txt"), "old");
  game.topic<OpenFiles>().flush();
  EXPECT_EQ(saves.read("save.txt"), "new");
  EXPECT_EQ(saves.read("options.ini"), "[a]\r\nb=\"c\"\r\n");
}

TEST_F(OpenFilesTest, AnOpenFileIsPartOfASavedState) {
  const vm::Value file = call("file_text_open_write", {"log.txt"});
  call("file_text_write_string", {file, "before "});
  const std::vector<std::uint8_t> state = vm::save_state(game);
  call("file_text_write_string", {file, "undone"});
  call("file_text_close", {file});
  vm::load_state(game, state, "state");
  call("file_text_write_string", {file, "after"});
  call("file_text_close", {file});
  EXPECT_EQ(saves.read("log.txt"), "before after");
}

TEST(IniFile, ReadsWhatPeopleType) {
  const IniFile ini(
      "\xEF\xBB\xBF; note\r\n[ s ]\n k = v w ; note\r\nq='x;y' z\nd=4\nd=5\nopen=\"a\nb=1");
  EXPECT_EQ(ini.text(),
            "[ s ]\r\nb=\"1\"\r\nopen=\"a\"\r\nd=\"5\"\r\nd=\"4\"\r\nq=\"x;y\"\r\nk=\"v w\"\r\n");
  EXPECT_EQ(*ini.find(" s ", "d"), "5");
  EXPECT_EQ(ini.find("s", "d"), nullptr);
}

}  // namespace
}  // namespace windlass::engine
