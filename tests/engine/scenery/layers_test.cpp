#include <gtest/gtest.h>

#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"
#include "vm/core/state_stream.h"

namespace windlass::testing {
namespace {

/// Each room has the layers Front (depth 0), with all its instances, and Ground (depth 100), with a
/// map of 3 by 2 tiles of 16 pixels.
formats::GameData layered_game(std::string_view script) {
  formats::GameData game = stage_game(script, {2, 0});
  game.backgrounds.push_back({"tiles", {}, formats::TileSet{16, 16, 0, 0, 4, 1, 16}});
  int id = 0;
  for (formats::Room& room : game.rooms) {
    formats::RoomLayer front{.name = "Front", .id = ++id};
    for (const formats::RoomInstance& instance : room.instances) {
      front.instance_ids.push_back(instance.id);
    }
    formats::RoomLayer ground{
        .name = "Ground", .id = ++id, .type = formats::RoomLayer::Type::Tiles, .depth = 100};
    ground.tile_map = {BackgroundId(0), 3, 2, {0, 1, 2, 3, 4, 5}};
    room.layers = {front, ground};
  }
  return game;
}

TEST(Layers, InstancesAreDrawnByTheDepthOfTheirLayerOrTheirOwn) {
  TestGame stage(layered_game(R"(
== obj_player_Create_0
global.trace = "";
var made = instance_create_layer(0, 0, "front", obj_first); made.tag = "front";
made = instance_create_layer(0, 0, "Ground", obj_first); made.tag = "ground";
say("on ground", join(made.depth, layer_get_name(made.layer)));
made = instance_create_depth(0, 0, 50, obj_first); made.tag = "between";
say("by depth", made.layer);
layer_script_begin("Ground", opening);
== opening
if (event_type == ev_draw && event_number == 0) mark("script");
== obj_first_Draw_0
mark(tag);
== obj_player_Draw_64
flush("drawn");
if (layer_get_depth("Ground") < 0) layer_set_visible("Ground", false);
layer_depth("Ground", -5);
)"));
  stage.run(3);
  EXPECT_EQ(stage.take_output(),
            "> on ground: 100 Ground\n> by depth: -1\n> drawn: script ground between front\n"
            "> drawn: between front script ground\n> drawn: between front\n");
}

// As the runner of 2022 does it.
TEST(Layers, TheNewestIsDrawnFirstAndLayersMoveBeforeTheStep) {
  TestGame stage(layered_game(R"(
== obj_player_Create_0
global.trace = "";
var made = instance_create_layer(0, 0, "Front", obj_first); made.tag = "a";
made = instance_create_depth(0, 0, 0, obj_first); made.tag = "d";
made = instance_create_layer(0, 0, "Front", obj_first); made.tag = "b";
made = instance_create_depth(0, 0, 0, obj_first); made.tag = "e";
layer_hspeed("Ground", 1);
== obj_player_Step_0
mark(layer_get_x("Ground"));
== obj_first_Draw_0
mark(tag);
== obj_player_Draw_0
flush("before the room's own");
)"));
  stage.run();
  EXPECT_EQ(stage.take_output(), "> before the room's own: 1 e d b a\n");
}

TEST(Layers, ADrawEventMayDestroyItsOwnLayer) {
  TestGame stage(layered_game(R"(
== obj_player_Create_0
repeat (2) instance_create_layer(0, 0, "Ground", obj_first);
== obj_first_Draw_0
layer_destroy(layer);
say("left", join(instance_number(obj_first), layer_exists("Ground")));
)"));
  stage.run(2);
  EXPECT_EQ(stage.take_output(), "> left: 0 0\n");
}

TEST(Layers, APersistentInstanceTakesItsLayerAlong) {
  TestGame stage(layered_game(R"(
== obj_player_Create_0
if (room == rm_1) {
  layer = layer_create(7, "Mine"); persistent = true;
  layer_set_target_room(rm_2); layer_x("Ground", 12); layer_reset_target_room();
}
== obj_player_Step_0
if (room == rm_1) room_goto(rm_2);
else if (persistent) say("arrived", join(layer_get_name(layer), depth, layer_get_x("Ground")));
)"));
  stage.run(2);
  EXPECT_EQ(stage.take_output(), "> arrived: Mine 7 12\n");
}

TEST(Layers, AMissingLayerIsAnErrorOnlyForANewInstance) {
  TestGame stage(layered_game(R"(
== obj_player_Step_0
layer_x("None", 1); say("missing", join(layer_get_x("None"), layer_get_id("None")));
instance_create_layer(0, 0, "None", obj_first);
)"));
  EXPECT_THROW(stage.run(), vm::ScriptError);
  EXPECT_EQ(stage.take_output(), "> missing: 0 -1\n");
}

TEST(TileMaps, CellsAreAddressedByIndexOrByPixel) {
  TestGame stage(layered_game(R"(
== obj_player_Create_0
var map = layer_tilemap_get_id("Ground");
layer_x("Ground", 100);
say("read", join(tilemap_get(map, 2, 1), tilemap_get(map, 3, 0), tilemap_get_at_pixel(map, 116, 16),
                 tilemap_get_at_pixel(map, 99, 0)));
say("write", join(tilemap_set(map, tile_set_flip(7, true), 0, 1), tilemap_set(map, 16, 0, 0)));
tilemap_set_width(map, 2);
var data = tilemap_get(map, 0, 1);
say("resized", join(tile_get_index(data), tile_get_flip(data), tile_get_mirror(data), tilemap_get(map, 1, 1)));
== obj_player_Step_0
tilemap_set_width(layer_tilemap_get_id("Ground"), 2000000000);
)"));
  EXPECT_EQ(stage.take_output(), "> read: 5 -1 4 -1\n> write: 1 0\n> resized: 7 1 0 4\n");
  EXPECT_THROW(stage.run(), vm::ScriptError);
}

TEST(Cameras, MatricesFollowTheAreaUntilTheyAreSet) {
  TestGame stage(layered_game(R"(
== obj_player_Create_0
var camera = camera_create_view(100, 50, 200, 100);
var view = camera_get_view_mat(camera), projection = camera_get_proj_mat(camera);
say("area", join(view[12], view[13], projection[0] * 1000));
view[12] = 5; camera_set_view_mat(camera, view); view = camera_get_view_mat(camera);
say("set", view[12]);
camera_set_view_pos(camera, 0, 0); view = camera_get_view_mat(camera);
say("moved", view[12]);
camera_destroy(camera); say("gone", camera_get_view_x(camera));
)"));
  EXPECT_EQ(stage.take_output(), "> area: -200 -100 10.00\n> set: 5\n> moved: -100\n> gone: -1\n");
}

TEST(Layers, SurviveASaveState) {
  const formats::GameData data = layered_game(R"(
== obj_player_Create_0
map = layer_tilemap_get_id("Ground"); layer_hspeed("Ground", 2);
view_enabled = true; view_visible[0] = true;
view_camera[0] = camera_create_view(0, 0, 100, 100, 0, id, 1, 1, 50, 50);
== obj_player_Step_0
tilemap_set(map, tilemap_get(map, 0, 0) + 1, 0, 0);
say("now", join(tilemap_get(map, 0, 0), layer_get_x("Ground"), camera_get_view_y(view_camera[0])));
)");
  TestGame first(data);
  first.run(3);
  TestGame second(data);
  vm::load_state(second.game(), vm::save_state(first.game()), "state");
  second.game().finish_loading();
  second.run();
  EXPECT_EQ(second.take_output(), "> now: 4 8 3\n");
}

}  // namespace
}  // namespace windlass::testing
