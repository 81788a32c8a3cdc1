#include "engine/debug/inspection.h"

#include <gtest/gtest.h>

#include "engine/system/debug_views.h"
#include "engine/world/world.h"
#include "tests/support/test_game.h"

namespace windlass::engine {
namespace {

using Root = ValuePath::Root;
constexpr formats::Release with_debug_views{2023, 8, 0, 0};

std::string listed(Game& game, const ValuePath& path) {
  std::string text;
  for (const Member& member : members_of(game, path, 4)) {
    text += member.label + "=" + value_summary(game, member.value) + " ";
  }
  return text;
}

TEST(Inspection, ReachesIntoArraysAndStructs) {
  testing::TestGame stage(R"(
== obj_player_Create_0
global.bag = {items: [1.5, "two", [3]], open: true};
)",
                          with_debug_views);
  Game& game = stage.game();
  const ValuePath bag{Root::Global, 0, {{"bag"}}};
  EXPECT_EQ(listed(game, bag), R"(items=[1.5, "two", [...]] open=true )");
  const ValuePath deep = bag.then({"items"}).then({2}).then({0});
  EXPECT_EQ(path_text(game, deep), "global.bag.items[2][0]");
  EXPECT_TRUE(write_value(game, deep, 7));
  EXPECT_EQ(read_value(game, deep).to_real(), 7);
  EXPECT_FALSE(write_value(game, bag.then({"items"}).then({9}), 1));
  EXPECT_EQ(read_value(game, deep.then({"nothing"})).kind(), vm::Kind::Unset);
}

TEST(Inspection, ListsStructuresAndBuiltInVariables) {
  testing::TestGame stage(R"(
== obj_player_Create_0
ds_list_add(ds_list_create(), 5, 6, 7, 8, 9);
ds_map_add(ds_map_create(), "key", 1);
ds_grid_set(ds_grid_create(2, 2), 0, 1, 4);
)");
  Game& game = stage.game();
  EXPECT_EQ(structure_handles(game, Root::Map), std::vector{0});
  EXPECT_EQ(listed(game, {Root::List, 0}), "0=5 1=6 2=7 3=8 ");
  EXPECT_EQ(listed(game, {Root::Map, 0}), "\"key\"=1 ");
  EXPECT_EQ(listed(game, {Root::Grid, 0}), "0, 0=0 1, 0=0 0, 1=4 1, 1=0 ");
  EXPECT_EQ(listed(game, {Root::Queue, 3}), "");

  const Instance& player = *game.world().roster.first({1});
  const ValuePath root{Root::Instance, player.id.value};
  EXPECT_TRUE(write_value(game, root.then({"alarm", 3}), 20));
  EXPECT_EQ(player.alarms[3], 20);
  EXPECT_FALSE(write_value(game, root.then({"id"}), 1));
  EXPECT_FALSE(write_value(game, root.then({"x"}), "far"));
}

TEST(DebugViews, HoldWhatAGameDescribes) {
  testing::TestGame stage(R"(
== obj_player_Create_0
show_debug_message(is_debug_overlay_open());
levels = [10, 20];
view = dbg_view("Player", true);
dbg_slider_int(ref_create(self, "levels", 1), 0, 50);
dbg_drop_down(ref_create(self, "x"), "None,Ten:10,Eleven", "Where");
show_debug_message(is_debug_overlay_open());
== obj_player_Step_0
show_debug_message(levels[1]);
dbg_view_delete(view);
show_debug_message(dbg_view_exists(view));
)",
                          with_debug_views);
  Game& game = stage.game();
  const auto& views = game.topic<DebugViews>();
  ASSERT_EQ(views.controls.size(), 2);
  EXPECT_EQ(views.sections.at(0).name, "Default");
  EXPECT_EQ(views.controls[0].label, "levels");
  EXPECT_EQ(views.controls[1].labels.at(2), "Eleven");
  EXPECT_EQ(views.controls[1].choices.at(2).to_real(), 11);
  EXPECT_EQ(read_reference(game, views.controls[0].subject).to_real(), 20);
  write_reference(game, views.controls[0].subject, 33);
  stage.run();
  EXPECT_EQ(stage.take_output(), "0\n1\n33\n0\n");
  EXPECT_TRUE(views.controls.empty());
}

}  // namespace
}  // namespace windlass::engine
