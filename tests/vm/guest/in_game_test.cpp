#include <gtest/gtest.h>

#include "engine/frame/save_state.h"
#include "tests/support/test_game.h"
#include "tests/vm/guest/harness.h"
#include "vm/core/function.h"

namespace windlass::testing {
namespace {

void replace_script(TestGame& stage, const std::string& script, std::string_view machine,
                    std::string_view text) {
  vm::Host& host = stage.game();
  const CodeId entry = host.functions().named(script).code;
  host.bind(entry,
            vm::find_guest(machine)->load(host, {script, entry, guest_program(machine, text)}));
}

TEST(GuestsInAGame, CallGmlAndAreCalledByIt) {
  TestGame stage(R"(
    == guest
    return "gml";
    == tenfold
    return argument0 * 10;
    == obj_player_Step_0
    var kept = 5;
    x = 1;
    show_debug_message(string(guest(id, 2)) + " " + string(x + kept) + " " + string(alarm[3]));
  )");
  stage.run();
  EXPECT_EQ(stage.take_output(), "gml 6 -1\n");

  replace_script(stage, "guest", "hexvm", R"(
    begin main
      send "set target argument0"
      send "call tenfold argument1"
      send "set target.x $"
      send "set alarm[3] 50"
      send "add static.calls 1"
      send "set static.calls $"
      send "return $"
    end
  )");
  stage.run();
  const auto snapshot = engine::take_snapshot(stage.game());
  stage.run();
  engine::restore_snapshot(stage.game(), snapshot);
  stage.run();
  EXPECT_EQ(stage.take_output(), "1 25 50\n2 25 50\n2 25 50\n");
}

TEST(GuestsInAGame, ReachClosedBuiltinsOnlyThroughTheGamesScripts) {
  TestGame stage(R"(
    == guest
    return 0;
    == lookup
    return script_execute(file_exists, argument0);
    == obj_player_Step_0
    show_debug_message(guest(lookup));
    guest(file_exists);
  )",
                 {2, 3, 7, 0});
  replace_script(stage, "guest", "hexvm", R"(
    begin main
      send "call script_execute argument0 1"
      send "return $"
    end
  )");
  stage.run();
  const std::string output = stage.take_output();
  EXPECT_TRUE(output.starts_with("0\n")) << output;
  EXPECT_MENTIONS(output, "a guest may not call file_exists");
}

TEST(GuestsInAGame, CannotStopItByRunningAwayThroughGml) {
  TestGame stage(R"(
    == guest
    return 0;
    == twice
    guest();
    guest();
    == obj_player_Step_0
    show_debug_message(is_undefined(guest()));
  )");
  replace_script(stage, "guest", "gbyc", "putb NAME, \"twice\", 0\njmp CALL");
  stage.game().program(stage.game().functions().named("guest").code).budget.steps = 2000;
  stage.run(2);
  const std::string output = stage.take_output();
  EXPECT_TRUE(output.ends_with("1\n")) << output;
  EXPECT_EQ(stage.game().activation, nullptr);
}

}  // namespace
}  // namespace windlass::testing
