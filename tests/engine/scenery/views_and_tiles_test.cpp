// Studio 1.4's scenery. The values are those that its runner printed, except where noted.
#include <gtest/gtest.h>

#include "engine/layers/scenery.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

TEST(Views, WholeNumberFieldsAreRounded) {
  TestGame stage(R"(
== obj_player_Create_0
view_hborder[0] = 10.75; view_hspeed[0] = 2.75; view_xport[0] = 1.75; view_angle[0] = 1.75;
say("view", join(view_hborder[0], view_hspeed[0], view_xport[0], view_angle[0], view_object[0],
                 view_surface_id[0]));
)");
  EXPECT_EQ(stage.take_output(), "> view: 11 3 2 1.75 -1 -1\n");
}

TEST(Views, EachVisibleViewIsDrawnAndTakesTheMouseInItsPort) {
  TestGame stage(R"(
== obj_player_Create_0
view_enabled = true;
for (var i = 1; i <= 2; i++) {
  view_visible[i] = true; view_xview[i] = 1000 * i; view_wview[i] = 160; view_hview[i] = 480;
  view_xport[i] = 320 * (i - 1); view_wport[i] = 320; view_hport[i] = 480;
}
== obj_player_Draw_0
say("view", view_current);
)");
  stage.run();
  EXPECT_EQ(stage.take_output(), "> view: 1\n> view: 2\n");
  EXPECT_EQ(engine::window_to_room(stage.game(), {100, 7}), (engine::Point{1050, 7}));
  EXPECT_EQ(engine::window_to_room(stage.game(), {420, 7}), (engine::Point{2050, 7}));
}

TEST(Backgrounds, ScrollAfterTheyAreDrawn) {
  TestGame stage(R"(
== obj_player_Create_0
background_x[0] = 1.75; background_hspeed[0] = 0.25;
== obj_player_Step_0
say("step", background_x[0]);
== obj_player_Draw_0
say("draw", background_x[0]);
)");
  stage.run(2);
  EXPECT_EQ(stage.take_output(), "> step: 1.75\n> draw: 1.75\n> step: 2\n> draw: 2\n");
}

TEST(Tiles, AreFoundHiddenAndDeletedByDepth) {
  TestGame stage(R"(
== obj_player_Create_0
var a = tile_add(0, 0, 0, 16, 16, 0, 0, 10), b = tile_add(0, 0, 0, 16, 16, 0, 0, 10);
var c = tile_add(0, 0, 0, 16, 16, 0.5, 0, 5.5);
say("made", join(a, b, tile_get_depth(c), tile_get_x(c)));
say("find", join(tile_layer_find(10, 1, 1), tile_layer_find(10, 16, 1), tile_layer_find(10, 15.5, 1)));
tile_layer_hide(10);
say("hidden", join(tile_get_visible(a), tile_layer_find(10, 1, 1),
                   tile_get_visible(tile_add(0, 0, 0, 16, 16, 50, 0, 10))));
tile_layer_delete_at(10, 1, 1);
say("deleted", join(tile_exists(a), tile_exists(b)));
)");
  EXPECT_EQ(stage.take_output(),
            "> made: 10000001 10000002 5.50 0.50\n> find: 10000001 -1 10000001\n"
            "> hidden: 0 10000001 1\n> deleted: 0 0\n");
}

// By the manual.
TEST(Tiles, OnlyAPersistentRoomKeepsChanges) {
  TestGame stage(R"(
== obj_player_Create_0
if (room == rm_1) {
  room_persistent = true; tile_add(0, 0, 0, 8, 8, 0, 0, 0); view_xview[0] = 9;
  room_tile_add(rm_2, 0, 0, 0, 8, 8, 0, 0, 3); room_tile_add(rm_2, 0, 0, 0, 8, 8, 8, 0, 3);
}
== obj_player_Step_0
say(room_get_name(room), join(tile_get_count(), view_xview[0]));
tile_layer_delete(3);
if (room == rm_1) room_goto(rm_2); else room_goto(rm_1);
)");
  stage.run(4);
  EXPECT_EQ(stage.take_output(), "> rm_1: 1 9\n> rm_2: 2 0\n> rm_1: 1 9\n> rm_2: 2 0\n");
}

}  // namespace
}  // namespace windlass::testing
