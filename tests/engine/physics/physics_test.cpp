#include <gtest/gtest.h>

#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"
#include "vm/core/state_stream.h"

namespace windlass::testing {
namespace {

std::string with_body_script(std::string_view script) {
  return R"(
== body
/// body(object, x, y, half_width, density)
var made = instance_create(argument1, argument2, argument0), fixture = physics_fixture_create();
physics_fixture_set_box_shape(fixture, argument3, 10);
physics_fixture_set_density(fixture, argument4);
physics_fixture_bind(fixture, made);
physics_fixture_delete(fixture);
return made;
)" + std::string(script);
}

// The values in this test and the next are those that the Studio 1.4 runner printed.
TEST(Physics, ABoxFallsAndLands) {
  TestGame stage(with_body_script(R"(
== obj_player_Create_0
clear_room(); room_speed = 30; physics_world_create(0.1); hspeed = 2;
box = body(obj_first, 100, 100, 10, 1); body(obj_next, 100, 121, 100, 0);
say("mass", join(box.phy_mass, box.phy_inertia));
== obj_player_Step_2
say("y", join(string_format(box.y, 1, 3), box.phy_position_yprevious, x));
== obj_first_Collision_3
say("hit", join(phy_collision_points, phy_collision_y[0], phy_col_normal_y[0]));
)"));
  stage.run(4);
  EXPECT_EQ(stage.take_output(),
            "> mass: 4 2.67\n> y: 100.111 100 64\n> y: 100.333 100.11 64\n> y: 100.667 100.33 64\n"
            "> hit: 2 110.93 1\n> y: 100.855 100.67 64\n");
}

TEST(Physics, AnOffsetMovesTheBodyAndNotTheInstance) {
  TestGame stage(R"(
== obj_player_Create_0
room_speed = 30; physics_world_create(0.1);
x = 400; y = 100; image_angle = 90;
var fixture = physics_fixture_create();
physics_fixture_set_box_shape(fixture, 10, 10); physics_fixture_set_density(fixture, 1);
physics_fixture_bind_ext(fixture, id, 20, 5);
say("body", join(round(phy_position_x), round(phy_position_y), phy_rotation));
physics_apply_force(phy_com_x, phy_com_y, 240, 0);
== obj_player_Step_2
say("pushed", join(round(phy_linear_velocity_x), x));
)");
  stage.run(2);
  EXPECT_EQ(stage.take_output(), "> body: 395 120 -90\n> pushed: 20 400.67\n> pushed: 20 401.33\n");
}

TEST(Physics, ObjectsCollideByEventOrByGroup) {
  const auto lands = [](int first_group, int second_group, std::string_view events) {
    formats::GameData data = stage_game(R"(
== obj_player_Create_0
clear_room(); box = instance_create(100, 100, obj_first); instance_create(100, 140, obj_next);
alarm[0] = 120;
== obj_player_Alarm_0
show_debug_message(box.y < 140);
)" + std::string(events));
    data.rooms[0].physics.enabled = true;
    data.objects[4].physics = {.enabled = true, .group = first_group, .vertices = {{0, 0}, {8, 8}}};
    data.objects[3].physics = {.enabled = true,
                               .shape = formats::PhysicsProperties::Shape::Box,
                               .density = 0,
                               .group = second_group,
                               .vertices = {{-16, -16}, {16, -16}, {16, 16}, {-16, 16}}};
    TestGame stage(std::move(data));
    stage.run(120);
    return stage.take_output() == "1\n";
  };
  const std::string event = "== obj_next_Collision_4\nhit = true;\n";
  EXPECT_FALSE(lands(0, 0, ""));
  EXPECT_TRUE(lands(0, 0, event));
  EXPECT_TRUE(lands(1, 1, ""));
  EXPECT_FALSE(lands(-1, -1, event));
}

TEST(Physics, AResumedRunGoesOnExactly) {
  const formats::GameData data = stage_game(with_body_script(R"(
== obj_player_Create_0
clear_room(); physics_world_create(0.1);
var ground = body(obj_next, 300, 300, 400, 0);
for (var i = 0; i < 10; i++) b[i] = body(obj_first, 100 + 25 * i, 250 - 8 * i, 10, 1);
var hinge = physics_joint_revolute_create(ground, b[0], 90, 240, -40, 40, true, 50, 1, true, true);
var slide = physics_joint_prismatic_create(ground, b[1], 125, 242, 0, 1, -30, 30, true, 0, 0, false, true);
physics_joint_gear_create(b[0], b[1], hinge, slide, 2);
spring = physics_joint_distance_create(b[2], b[3], 150, 234, 175, 226, true);
physics_joint_set_value(spring, phy_joint_frequency, 3);
physics_joint_rope_create(ground, b[4], 200, 180, 200, 218, 50, true);
physics_joint_pulley_create(b[5], b[6], 225, 100, 250, 100, 0, 0, 0, 0, 1.5, true);
physics_joint_wheel_create(b[7], b[8], 300, 186, 0, 1, true, 20, 3, 4, 0.7, false);
physics_joint_weld_create(b[8], b[9], 312, 182, 0, 5, 0.5, false);
physics_joint_friction_create(ground, b[3], 175, 226, 5, 5, true);
== obj_player_Step_0
if (random(8) < 1) with (body(obj_first, 100 + random(200), 150, 6, 1)) { phy_speed_y = 8; alarm[0] = 70; }
var sum = physics_joint_get_value(spring, phy_joint_reaction_force_x);
with (obj_first) sum += x + y + phy_rotation + phy_sleeping;
say("sum", num(sum));
== obj_first_Alarm_0
instance_destroy();
== obj_first_Collision_3
hit = true;
== obj_first_Collision_4
hit = true;
)"));
  TestGame unbroken(data);
  for (int leg = 0; leg < 3; ++leg) {
    TestGame resumed(data);
    vm::load_state(resumed.game(), vm::save_state(unbroken.game()), "state");
    resumed.game().finish_loading();
    unbroken.run(90);
    resumed.run(90);
    EXPECT_EQ(resumed.take_output(), unbroken.take_output());
  }
}

TEST(Physics, WildNumbersAndShapesDoNotReachBox2d) {
  TestGame stage(with_body_script(R"(
== obj_player_Create_0
physics_world_create(0.1);
box = body(obj_first, 0, 0, 10, 1); partner = body(obj_first, 5, 5, 10, 1);
physics_joint_revolute_create(box, partner, 0, 0, 40, -40, true, -1, 0, true, true);
var huge = power(10, 300);
with (box) {
  phy_position_x = huge; phy_speed_y = -huge; phy_linear_damping = -1;
  physics_mass_properties(1, 500, 500, 1); physics_apply_impulse(huge, 0, huge, huge);
}
alarm[0] = 5;
== obj_first_Collision_4
hit = true;
== obj_player_Alarm_0
instance_destroy(partner);
var line = physics_fixture_create();
physics_fixture_set_polygon_shape(line);
for (var i = 0; i < 3; i++) physics_fixture_add_point(line, 10 * i, 10 * i);
physics_fixture_bind(line, box);
)"));
  stage.run(4);
  EXPECT_THROW(stage.run(), vm::ScriptError);
}

}  // namespace
}  // namespace windlass::testing
