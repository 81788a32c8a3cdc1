#include <gtest/gtest.h>

#include "tests/support/test_game.h"

namespace windlass::engine {
namespace {

TEST(Joysticks, AreTheFirstTwoGamepads) {
  testing::TestGame played(R"(
== obj_player_Step_0
show_debug_message(joystick_name(1) + string(joystick_exists(2)) + string(joystick_buttons(1)) + string(joystick_axes(1)));
show_debug_message(string(joystick_check_button(1, 8)) + " " + string(joystick_pov(1)) + " " + string(joystick_zpos(1)));
show_debug_message(string(joystick_xpos(1)) + " " + string(joystick_ypos(1)) + " " + string(joystick_direction(1) == vk_numpad9));
show_debug_message(gamepad_get_guid(4) + gamepad_get_guid(0) + gamepad_get_mapping(4));
)");
  GamepadState pad{
      .connected = true, .name = "Pad", .axes = {1, -1}, .guid = "03ab", .mapping = "a:b0"};
  // Start, the right trigger, and down with left.
  pad.buttons[9] = pad.buttons[7] = pad.buttons[13] = pad.buttons[14] = 1;
  played.run(1, {.gamepads = {{4, pad}}});
  EXPECT_EQ(played.take_output(), "Pad0105\n1 225 -1\n1 -1 1\n03abnonea:b0\n");
}

TEST(VirtualKeys, HoldAKeyWhileTheMouseIsDownInThem) {
  testing::TestGame played(R"(
== obj_player_Create_0
virtual_key_add(0, 0, 50, 50, vk_space);
== obj_player_Step_0
show_debug_message(keyboard_check(vk_space));
)");
  played.run(2, {.mouse = Point{10, 10}, .buttons_pressed = {MouseButton::Left}});
  played.run(2, {.mouse = Point{300, 10}});
  EXPECT_EQ(played.take_output(), "0\n1\n1\n0\n");
}

TEST(InputTape, PlaysBackWhatAGameHasRecorded) {
  testing::TestGame played(R"(
== obj_player_Create_0
steps = 0;
debug_input_record(debug_input_filter_keyboard);
== obj_player_Step_0
if (keyboard_check_pressed(vk_space)) show_debug_message(steps);
if (++steps == 4) { debug_input_save("tape"); debug_input_playback("tape"); }
)",
                           {2024, 13});
  played.run();
  played.run(1, {.keys_pressed = {32}});
  played.run(6, {.keys_released = {32}});
  EXPECT_EQ(played.take_output(), "1\n5\n");
}

TEST(GameSaves, GoIntoABufferThatCanBeLoadedAgainAndAgain) {
  testing::TestGame played(R"(
== obj_player_Create_0
steps = 0;
kept = buffer_create(0, buffer_grow, 1);
== obj_player_Step_0
show_debug_message(++steps);
if (steps == 1) game_save_buffer(kept);
if (steps == 3) game_load_buffer(kept);
)");
  played.run(6);
  EXPECT_EQ(played.take_output(), "1\n2\n3\n2\n3\n2\n");
}

}  // namespace
}  // namespace windlass::engine
