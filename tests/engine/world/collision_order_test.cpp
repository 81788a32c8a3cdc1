// The probes check this order against the runners. Here it has to survive saving and crowds.
#include "engine/world/collision_order.h"

#include <gtest/gtest.h>

#include "engine/frame/save_state.h"
#include "engine/world/world.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

constexpr std::string_view jostling = R"(
== obj_player_Create_0
repeat (25) instance_create_depth(random(150), random(150), irandom(3), obj_first);
== obj_first_Step_0
if (random(3) < 1) { x = random(150); depth = irandom(3); }
== obj_first_Collision_obj_first
show_debug_message(string(id) + " " + string(other.id));
if (random(200) < 1) instance_destroy();
== obj_first_Draw_0
show_debug_message(id);
)";

TEST(CollisionOrder, GoesOnAlikeFromASavedState) {
  TestGame unbroken(jostling, {2022, 3});
  TestGame resumed(jostling, {2022, 3});
  for (int frame = 0; frame < 8; ++frame) {
    engine::restore_snapshot(resumed.game(), engine::take_snapshot(resumed.game()));
    unbroken.run();
    resumed.run();
    const std::string expected = unbroken.take_output();
    ASSERT_GT(expected.size(), 300U);
    ASSERT_EQ(resumed.take_output(), expected) << "in frame " << frame;
  }
}

TEST(CollisionOrder, GivesUpInAMovingCrowdAndStillFindsCollisions) {
  TestGame stage(R"(
== obj_player_Create_0
for (var i = 0; i < 1600; i++) with (instance_create_depth(i * 100, -500, 0, obj_first)) vspeed = 1;
with (instance_create_depth(0, -500, 0, obj_next)) vspeed = 1;
== obj_first_Collision_obj_next
show_debug_message(y);
)",
                 {2022, 3});
  stage.run(6);
  EXPECT_FALSE(stage.game().world().collision_order().in_use());
  EXPECT_EQ(stage.take_output(), "-499\n-498\n-497\n-496\n-495\n-494\n");
}

TEST(BoxTree, RefusesAnOutlineThatIsNoTree) {
  const vm::Ref<engine::Instance> instance = new engine::Instance;
  const auto find = [&](engine::InstanceId id) { return id.value == 7 ? instance.get() : nullptr; };
  engine::BoxTree tree;
  EXPECT_TRUE(tree.rebuild({0, 1, 7, 0, 0, 0, 0}, find));
  EXPECT_EQ(tree.size(), 1U);
  for (const std::vector<std::int32_t>& outline :
       std::vector<std::vector<std::int32_t>>{{},
                                              {0, 1, 8, 0, 0, 0, 0},
                                              {0, 2, 7, 0, 0, 0, 0, 7, 0, 0, 0, 0},
                                              {0, 7},
                                              {1, 0},
                                              {99, 2}}) {
    EXPECT_FALSE(tree.rebuild(outline, find));
    EXPECT_EQ(tree.size(), 0U);
  }
}

}  // namespace
}  // namespace windlass::testing
