#include <gtest/gtest.h>

#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

/// The lines that the game itself printed.
std::string marked_lines(const std::string& output) {
  std::string lines;
  for (std::size_t at = output.find("> "); at != std::string::npos;
       at = output.find("> ", at + 1)) {
    lines += output.substr(at + 2, output.find('\n', at) - at - 1);
  }
  return lines;
}

TEST(Dialogs, GetTheirDefaultAnswersWithNobodyThere) {
  TestGame stage(R"(
== obj_player_Create_0
show_message("hello");
say("typed", get_string("Name?", "Ann") + string(get_integer("Age?", 7)));
say("files", get_open_filename("*", "a") + get_open_filename_ext("*", "a", "", "") + "|" +
    get_save_filename("*", "a") + get_save_filename_ext("*", "a", "", ""));
say("same answer", show_question("Sure?") == action_if_question("Sure?"));
say("empty clipboard", clipboard_has_text());
clipboard_set_text("kept");
say("clipboard", string(clipboard_has_text()) + clipboard_get_text());
first = show_message_async("hello");
show_question_async("Sure?");
get_string_async("Name?", "Bo");
get_integer_async("Age?", 8);
get_login_async("me", "secret");
== obj_player_Other_63
switch (async_load[? "id"] - first) {
  case 0: say("message", async_load[? "status"]); break;
  case 1: say("question", async_load[? "status"] == show_question("Sure?")); break;
  case 2: say("string", async_load[? "result"]); break;
  case 3: say("integer", async_load[? "value"] + 1); break;
  case 4: say("login", async_load[? "username"] + " " + async_load[? "password"]); break;
}
)");
  stage.run(2);
  const std::string output = stage.take_output();
  EXPECT_NE(output.find("hello"), std::string::npos);
  EXPECT_EQ(marked_lines(output),
            "typed: Ann7\nfiles: |\nsame answer: 1\nempty clipboard: 0\nclipboard: 1kept\n"
            "message: 1\nquestion: 1\nstring: Bo\ninteger: 9\nlogin: me secret\n");
}

}  // namespace
}  // namespace windlass::testing
