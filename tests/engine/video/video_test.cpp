#include <gtest/gtest.h>

#include <algorithm>

#include "engine/audio/audio.h"
#include "engine/video/decoder.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::engine {
namespace {

// Half a second at 16 by 16: two red frames and three blue ones, with a tone.
const std::string video_folder = testing::source_path("tests/engine/video").string();

std::unique_ptr<VideoDecoder> open_sample() {
  try {
    return VideoDecoder::open(read_file(join_path(video_folder, "red_then_blue.mp4")));
  } catch (const Error&) {
    return nullptr;
  }
}

formats::GameData game_playing(const std::string& file) {
  formats::GameData game =
      testing::stage_game("== obj_player_Create_0\nvideo_open(\"" + file + R"(");
steps = 0;
== obj_player_Step_0
steps++;
== obj_player_Other_70
show_debug_message(async_load[? "type"] + " " + string(steps) + " " + string(video_draw()[0]));
)",
                          {2022, 3});
  game.folder = video_folder;
  return game;
}

TEST(Video, DecodesThePictureForAnyTimeAndAllTheSound) {
  const std::unique_ptr<VideoDecoder> video = open_sample();
  if (!video) {
    GTEST_SKIP() << "FFmpeg is not installed";
  }
  EXPECT_EQ(video->width, 16);
  EXPECT_NEAR(video->seconds, 0.5, 0.02);
  EXPECT_GT(video->picture_at(0).bytes()[0], 240);
  EXPECT_TRUE(video->picture_at(0.05).empty());
  EXPECT_GT(video->picture_at(0.35).bytes()[2], 240);
  EXPECT_GT(video->picture_at(0.1).bytes()[0], 240);
  const Clip sound = video->sound();
  EXPECT_EQ(sound.rate, 8000);
  EXPECT_GE(sound.data.size(), 4000 * 4);
  EXPECT_GT(*std::ranges::max_element(sound.data.bytes()), 0);
}

TEST(Video, PlaysWithTheGamesFrames) {
  if (!open_sample()) {
    GTEST_SKIP() << "FFmpeg is not installed";
  }
  testing::TestGame played(game_playing("red_then_blue.mp4"));
  played.run(25);
  EXPECT_EQ(played.take_output(), "video_start 0 0\n");
  EXPECT_EQ(played.game().topic<Audio>().voices.size(), 1);
  played.run(10);
  EXPECT_TRUE(played.take_output().starts_with("video_end 3"));
}

TEST(Video, IsSkippedIfItCannotBePlayed) {
  testing::TestGame played(game_playing("video_test.cpp"));
  played.run(3);
  const std::string output = played.take_output();
  EXPECT_TRUE(output.starts_with("warning: the video video_test.cpp is skipped: ")) << output;
  EXPECT_TRUE(output.ends_with("video_start 0 -1\nvideo_end 1 -2\n")) << output;
}

}  // namespace
}  // namespace windlass::engine
