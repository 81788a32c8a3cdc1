// Every kind of asset follows a live reload, unless the game's own code has changed it.
#include <gtest/gtest.h>

#include "engine/frame/save_state.h"
#include "formats/base/files.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

formats::GameData game_with_assets() {
  formats::GameData data = stage_game("");
  data.paths = {{.name = "first", .closed = false, .points = {{0, 0}, {30, 40}}},
                {.name = "second", .closed = false, .points = {{0, 0}, {10, 0}}}};
  data.timelines = {{.name = "first", .moments = {{.step = 5}}},
                    {.name = "second", .moments = {{.step = 6}}}};
  data.audio = {read_file(source_path("tests/formats/audio/tone.ogg").string())};
  data.sounds = {{.name = "tone", .volume = 0.5, .audio = AudioId(0)}};
  data.curves = {{.name = "curve", .channels = {{.name = "old"}}}};
  return data;
}

class Reload : public ::testing::Test {
 protected:
  vm::Value value(std::string_view name, const std::vector<vm::Value>& arguments) {
    return game.call_by_name(name, game.global_context(), arguments);
  }
  double call(std::string_view name, const std::vector<vm::Value>& arguments) {
    return value(name, arguments).to_real();
  }
  void reload() { game.reload(std::make_shared<const formats::GameData>(edited)); }

  formats::GameData edited = game_with_assets();
  TestGame stage{edited};
  engine::Game& game = stage.game();
};

TEST_F(Reload, APathThatWasOnlyReadFollows) {
  EXPECT_EQ(call("path_get_length", {0}), 50);
  value("path_add_point", {1, 20, 0, 100});
  edited.paths[0].points[1] = {60, 80};
  edited.paths[1].points[1] = {5, 0};
  reload();
  EXPECT_EQ(call("path_get_length", {0}), 100);
  EXPECT_EQ(call("path_get_length", {1}), 20);
}

TEST_F(Reload, ATimelineFollowsAndOneCanBeAdded) {
  EXPECT_EQ(call("timeline_max_moment", {0}), 5);
  value("timeline_clear", {1});
  edited.timelines[0].moments = {{.step = 9}, {.step = 2}};
  edited.timelines.push_back({.name = "third"});
  reload();
  EXPECT_EQ(call("timeline_max_moment", {0}), 9);
  EXPECT_EQ(call("timeline_size", {1}), 0);
  EXPECT_EQ(call("timeline_exists", {2}), 1);
}

TEST_F(Reload, ARoomStartsAsItWasEdited) {
  edited.rooms[1].instances.resize(3);
  reload();
  game.go_to_room(RoomId(1));
  EXPECT_EQ(call("instance_number", {-3}), 3);
}

TEST_F(Reload, ASoundIsReadAgainAndTakesItsNewVolume) {
  EXPECT_NEAR(call("audio_sound_length", {0}), 0.5, 0.01);
  EXPECT_EQ(call("audio_sound_get_gain", {0}), 0.5);
  edited.sounds[0] = {.name = "tone", .volume = 0.25};
  reload();
  EXPECT_LE(call("audio_sound_length", {0}), 0);
  EXPECT_EQ(call("audio_sound_get_gain", {0}), 0.25);
}

TEST_F(Reload, ACurveFollows) {
  EXPECT_EQ(call("animcurve_get_channel_index", {0, "old"}), 0);
  edited.curves[0].channels = {{.name = "new"}, {.name = "old"}};
  reload();
  EXPECT_EQ(call("animcurve_get_channel_index", {0, "old"}), 1);
}

TEST_F(Reload, AnObjectKeepsWhatTheGameSetAndInstancesTakeANewBox) {
  EXPECT_EQ(call("position_meeting", {64 + 20, 320, 1}), 0);
  value("object_set_depth", {0, 7});
  edited.objects[0].depth = edited.objects[1].depth = 3;
  edited.sprites[1].box.right += 10;
  reload();
  EXPECT_EQ(call("object_get_depth", {0}), 7);
  EXPECT_EQ(call("object_get_depth", {1}), 3);
  EXPECT_EQ(call("position_meeting", {64 + 20, 320, 1}), 1);
}

TEST_F(Reload, ASavedStateDoesNotBringBackTheOldAssets) {
  call("path_get_length", {0});
  call("timeline_size", {0});
  const std::vector<std::uint8_t> saved = engine::take_snapshot(game);
  edited.paths[0].points[1] = {60, 80};
  edited.timelines[0].moments.clear();
  reload();
  engine::restore_snapshot(game, saved);
  EXPECT_EQ(call("path_get_length", {0}), 100);
  EXPECT_EQ(call("timeline_size", {0}), 0);
}

}  // namespace
}  // namespace windlass::testing
