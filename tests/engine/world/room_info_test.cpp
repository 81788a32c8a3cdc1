#include <gtest/gtest.h>

#include <utility>

#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

TEST(RoomInfo, DescribesARoomThatIsNotRunning) {
  formats::GameData data = stage_game(R"(
== obj_player_Create_0
var info = room_get_info(rm_2);
show_debug_message(string(info.width) + " " + string(array_length(info.instances)));
var sky = info.layers[array_length(info.layers) - 1];
show_debug_message(sky.name + " " + string(sky.depth));
show_debug_message(sky.elements[0].type == layerelementtype_background);
show_debug_message(sky.elements[0].blendColour == c_red);
show_debug_message(variable_struct_exists(room_get_info(rm_2, true, false), "instances"));
)",
                                      {2024, 13});
  data.rooms[1].width = 777;
  formats::RoomLayer& sky = data.rooms[1].layers.emplace_back();
  sky.name = "Sky";
  sky.type = formats::RoomLayer::Type::Background;
  sky.depth = 900;
  sky.background.colour = 0xFF0000FF;
  EXPECT_EQ(TestGame(std::move(data)).take_output(), "777 77\nSky 900\n1\n1\n0\n");
}

}  // namespace
}  // namespace windlass::testing
