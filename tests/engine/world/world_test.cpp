#include <gtest/gtest.h>

#include "engine/debug/state_dump.h"
#include "engine/frame/save_state.h"
#include "formats/base/error.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

constexpr std::string_view swarm = R"(
== obj_player_Create_0
clear_room();
hits = 0;
repeat (300) {
  with (instance_create(random(9000) - 500, random(300), obj_first)) {
    motion_set(random(360), 9);
    image_xscale = choose(1, 1, 3, 200);
  }
}
== obj_first_Collision_4
obj_player.hits += 1;
if (irandom(40) == 0) instance_destroy();
)";

TEST(SpatialIndex, FindsWhatTryingEveryInstanceFinds) {
  TestGame stage(std::string(swarm) + R"(
    == obj_player_Step_0
    var wrong = 0;
    repeat (20) {
      var px = random(9000) - 500, py = random(300), slow = noone;
      for (var i = instance_number(obj_first) - 1; i >= 0; i--) {
        if (place_meeting(px, py, instance_find(obj_first, i))) slow = instance_find(obj_first, i);
      }
      wrong += instance_place(px, py, obj_first) != slow;
    }
    say("wrong", wrong);
  )");
  stage.run(3);
  EXPECT_EQ(stage.take_output(), "> wrong: 0\n> wrong: 0\n> wrong: 0\n");
}

TEST(SpatialIndex, FollowsAMoveWithinOneCell) {
  TestGame stage(R"(
    == obj_player_Create_0
    clear_room();
    for (var i = 0; i < 20; i++) instance_create(2000 + i * 100, 0, obj_first);
    var mover = instance_create(1040, 1040, obj_first);
    say("before", position_meeting(1080, 1080, obj_first));
    mover.x = 1070;
    mover.y = 1070;
    say("after", position_meeting(1080, 1080, obj_first));
  )");
  EXPECT_EQ(stage.take_output(), "> before: 0\n> after: 1\n");
}

TEST(Roster, AMethodOfADestroyedInstanceStillReadsItsVariables) {
  TestGame stage(R"(
    == obj_player_Create_0
    with (instance_create_depth(0, 0, 0, obj_next)) {
      secret = "kept";
      tell = method(self, function() { return secret; });
      other.ask = tell;
      instance_destroy();
    }
    == obj_player_Step_0
    show_debug_message(ask());
  )",
                 {2022, 9});
  stage.run(2);
  EXPECT_EQ(stage.take_output(), "kept\nkept\n");
}

TEST(SaveState, AnotherGameGoesOnAsAnUnbrokenRunDoes) {
  TestGame unbroken(swarm);
  unbroken.run(3);
  TestGame resumed(swarm);
  engine::load_state_file(resumed.game(), engine::make_state_file(unbroken.game()), "slot");
  unbroken.run(3);
  resumed.run(3);
  EXPECT_EQ(engine::dump_state(resumed.game()), engine::dump_state(unbroken.game()));
}

TEST(SaveState, ADamagedFileIsRefusedAndChangesNothing) {
  TestGame stage("== obj_player_Step_0\nx += 1;");
  std::vector<std::uint8_t> file = engine::make_state_file(stage.game());
  stage.run(2);
  const std::string before = engine::dump_state(stage.game());
  file.resize(file.size() - 9);
  EXPECT_THROW(engine::load_state_file(stage.game(), file, "slot"), Error);
  EXPECT_EQ(engine::dump_state(stage.game()), before);
}

TEST(SaveState, GameSaveAndGameLoadGoBackInTheGameButNotInTheRun) {
  TestGame stage(R"(
    == obj_player_Step_0
    x += 1;
    say("x", x);
    if (keyboard_check_pressed(ord("S"))) game_save("slot.sav");
    if (keyboard_check_pressed(ord("L"))) game_load("slot.sav");
  )");
  stage.run(2, {.keys_pressed = {'S'}});
  stage.run(2, {.keys_pressed = {'L'}});
  EXPECT_EQ(stage.take_output(), "> x: 65\n> x: 66\n> x: 67\n> x: 66\n");
  EXPECT_EQ(stage.game().frame(), 4);
}

TEST(Rooms, CreationCodeRunsAfterCreateAndBeforeRoomStart) {
  formats::GameData data = stage_game(R"(
    == obj_player_Create_0
    say("create", image_xscale);
    == obj_player_Other_2
    say("game start", "");
    == obj_player_Other_4
    say("room start", "");
    == of_instance
    say("instance code", object_get_name(object_index));
    == of_room
    say("room code", "");
  )");
  formats::RoomInstance& player = data.rooms[0].instances.at(17);
  player.scale_x = 2;
  player.creation_code = data.scripts.at(data.scripts.size() - 2).code;
  data.rooms[0].creation_code = data.scripts.back().code;
  EXPECT_EQ(
      TestGame(std::move(data)).take_output(),
      "> create: 2\n> instance code: obj_player\n> game start: \n> room code: \n> room start: \n");
}

TEST(Planning, AGridPathGoesAroundWhatBlocksIt) {
  TestGame stage(R"(
    == obj_player_Create_0
    var grid = mp_grid_create(0, 0, 3, 3, 10, 10), way = path_add();
    mp_grid_add_rectangle(grid, 10, 0, 19, 19);
    say("found", mp_grid_path(grid, way, 5, 5, 25, 5, true));
    say("way", join(path_get_number(way), path_get_length(way), path_get_point_y(way, 3)));
    mp_grid_add_cell(grid, 1, 2);
    say("walled in", mp_grid_path(grid, way, 5, 5, 25, 5, true));
  )");
  EXPECT_EQ(stage.take_output(), "> found: 1\n> way: 7 60 25\n> walled in: 0\n");
}

TEST(Planning, APotentialStepGetsPastASolid) {
  TestGame stage(R"(
    == obj_player_Create_0
    x = 100; y = 100;
    instance_create(200, 100, obj_roomblock);
    repeat (200) mp_linear_step(300, 100, 4, false);
    say("straight", x);
    repeat (200) mp_potential_step(300, 100, 4, false);
    say("around", join(x, y));
  )");
  EXPECT_EQ(stage.take_output(), "> straight: 168\n> around: 300 100\n");
}

TEST(Errors, NameTheVariableAndTheCalls) {
  TestGame stage("== obj_player_Step_0\nhelper();\n== helper\nreturn obj_player.never_set_q;");
  try {
    stage.run();
    FAIL();
  } catch (const vm::ScriptError& error) {
    EXPECT_NE(std::string(error.what()).find("never_set_q"), std::string::npos);
    ASSERT_EQ(error.call_stack().size(), 2U);
    EXPECT_EQ(error.call_stack()[1].entry, "gml_Object_obj_player_Step_0");
  }
}

}  // namespace
}  // namespace windlass::testing
