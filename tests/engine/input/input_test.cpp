#include <gtest/gtest.h>

#include "engine/input/replay.h"
#include "formats/base/error.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

using engine::MouseButton;
using engine::Replay;

constexpr std::string_view reports_space = R"(
== obj_player_Step_0
say("space", join(keyboard_check(vk_space), keyboard_check_pressed(vk_space), keyboard_check_released(vk_space)));
)";

TEST(Keyboard, APressAndAReleaseEachShowForOneStep) {
  TestGame stage(reports_space);
  stage.run(2, {.keys_pressed = {32}});
  stage.run(2, {.keys_released = {32}});
  EXPECT_EQ(stage.take_output(),
            "> space: 1 1 0\n> space: 1 0 0\n> space: 0 0 1\n> space: 0 0 0\n");
}

TEST(Keyboard, StrokesBetweenTwoStepsAreNotLost) {
  TestGame stage(reports_space);
  stage.run(1, {.keys_pressed = {32}, .keys_released = {32}});
  stage.run(1, {.keys_pressed = {32}});
  stage.run(1, {.keys_pressed = {32}, .keys_released = {32}});
  EXPECT_EQ(stage.take_output(), "> space: 0 1 1\n> space: 1 1 0\n> space: 1 1 1\n");
}

TEST(Keyboard, ShiftIsDownWhileEitherShiftKeyIs) {
  TestGame stage("== obj_player_Step_0\nsay(\"shift\", keyboard_check(vk_shift));");
  stage.run(1, {.keys_pressed = {160, 161}});
  stage.run(1, {.keys_released = {160}});
  stage.run(1, {.keys_released = {161}});
  EXPECT_EQ(stage.take_output(), "> shift: 1\n> shift: 1\n> shift: 0\n");
}

TEST(Keyboard, BackspaceRemovesAWholeCharacter) {
  TestGame stage("== obj_player_Step_0\nsay(\"typed\", keyboard_string);");
  stage.run(1, {.text = "\bcaf\xC3\xA9\be"});
  EXPECT_EQ(stage.take_output(), "> typed: cafe\n");
}

TEST(Mouse, EventsGoToTheInstanceUnderIt) {
  TestGame stage(R"(
    == obj_player_Mouse_4
    say("click", join(mouse_x, mouse_y));
    == obj_player_Mouse_10
    say("enter", "");
    == obj_player_Mouse_11
    say("leave", "");
    == obj_next_Mouse_4
    say("wrong instance", "");
  )");
  stage.run(2, {.mouse = engine::Point{70, 325}, .buttons_pressed = {MouseButton::Left}});
  stage.run(1, {.mouse = engine::Point{300, 20}});
  EXPECT_EQ(stage.take_output(), "> click: 70 325\n> enter: \n> leave: \n");
}

TEST(Mouse, MakesTapsAndDrags) {
  TestGame stage(R"(
    == obj_player_Gesture_0
    say("tap", event_data[? "posX"]);
    == obj_player_Gesture_1
    say("double tap", "");
    == obj_player_Gesture_3
    say("dragging", event_data[? "diffX"]);
    == obj_next_Gesture_68
    say("drag end anywhere", event_data[? "isflick"]);
  )",
                 {2, 0, 0, 0});
  const std::vector left{MouseButton::Left};
  const engine::InputChanges click{
      .mouse = engine::Point{70, 325}, .buttons_pressed = left, .buttons_released = left};
  stage.run(20, click);
  stage.run(2, click);
  stage.run(20, click);
  stage.run(20, {.buttons_pressed = left});
  stage.run(1, {.mouse = engine::Point{200, 325}});
  stage.run(1, {.buttons_released = left});
  EXPECT_EQ(stage.take_output(),
            "> tap: 70\n> double tap: \n> dragging: 130\n> drag end anywhere: 0\n");
}

TEST(Gamepad, HasButtonsAndADeadZoneAndAnnouncesItself) {
  TestGame stage(R"(
    == obj_player_Step_0
    gamepad_set_axis_deadzone(1, 0.2);
    say("pad", join(gamepad_button_check_pressed(1, gp_face2), gamepad_axis_value(1, gp_axislh),
                    gamepad_axis_value(1, gp_axislv)));
    == obj_player_Other_75
    say(async_load[? "event_type"], async_load[? "pad_index"]);
  )");
  stage.run(2, {.gamepads = {{1, {.connected = true, .buttons = {0, 1}, .axes = {0.1F, -0.6F}}}}});
  EXPECT_EQ(stage.take_output(), "> pad: 1 0 -0.50\n> gamepad discovered: 1\n> pad: 0 0 -0.50\n");
}

TEST(ReplayFile, ReadsBackWhatItWrote) {
  Replay replay{.seed = 7};
  replay.record(3, {.keys_pressed = {39},
                    .text = "a",
                    .mouse = engine::Point{1.5, 2},
                    .buttons_released = {MouseButton::Right},
                    .wheel = -1,
                    .gamepads = {{2, {.connected = true, .name = "Pad", .axes = {0.25F}}}},
                    .window_size = engine::WindowSize{800, 600}});
  replay.record(4, {});
  const Replay read = Replay::parse(replay.text(), "run.json");
  EXPECT_EQ(read.seed, 7U);
  EXPECT_EQ(read.at(4), nullptr);
  EXPECT_EQ(read.at(3)->gamepads.at(0).state, replay.at(3)->gamepads[0].state);
  EXPECT_EQ(read.text(), replay.text());
}

TEST(ReplayFile, RecordingAfterARewindDropsTheOldFuture) {
  Replay replay;
  replay.record(9, {.keys_pressed = {65}});
  replay.record(5, {.keys_pressed = {66}});
  EXPECT_EQ(replay.at(9), nullptr);
  EXPECT_NE(replay.at(5), nullptr);
}

TEST(ReplayFile, ErrorsNameTheFileTheStepAndTheCause) {
  const auto error_of = [](std::string_view text) -> std::string {
    try {
      Replay::parse(text, "run.json");
    } catch (const Error& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_EQ(error_of(R"({"10": {"keysPressed": [999]}})"),
            R"(run.json: step "10": "keysPressed" takes whole numbers from 0 to 255)");
  EXPECT_EQ(error_of(R"({"ten": {}})"),
            R"(run.json: step "ten": expected a step number, counted from 0)");
  EXPECT_EQ(error_of(R"({"0": {"version": 2}})"),
            R"(run.json: step "0": this replay has version 2, and needs a newer Windlass)");
  EXPECT_TRUE(error_of("{\n\"1\": ").starts_with("run.json: not a replay: parse error at line 2"));
}

}  // namespace
}  // namespace windlass::testing
