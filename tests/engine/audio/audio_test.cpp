#include "engine/audio/audio.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "engine/audio/recorder.h"
#include "engine/game.h"
#include "engine/platform/headless_platform.h"
#include "formats/base/files.h"
#include "formats/datawin/game_data.h"
#include "tests/support/paths.h"
#include "vm/core/state_stream.h"

namespace windlass::engine {
namespace {

/// Sound 0 is embedded, 1 is streamed, 2 is in a second group and 3 has no file. Each lasts half
/// a second.
std::shared_ptr<formats::GameData> game_with_sounds() {
  auto data = std::make_shared<formats::GameData>();
  data->folder = testing::source_path("tests/formats/audio").string();
  data->audio = {read_file(data->folder + "/tone.ogg")};
  data->audio_groups = {{"default"}, {"extra"}};
  data->sounds = {{.name = "embedded", .volume = 0.5, .audio = AudioId(0)},
                  {.name = "streamed", .file = "Tone.mp3"},
                  {.name = "grouped", .group = AudioGroupId(1), .audio = AudioId(0)},
                  {.name = "lost", .file = "lost.ogg"}};
  return data;
}

class AudioTest : public ::testing::Test {
 protected:
  double call(std::string_view name, const std::vector<vm::Value>& arguments = {}) {
    return game.call_by_name(name, game.global_context(), arguments).to_real();
  }
  void wait(int tenths) {
    for (int i = 0; i < tenths; ++i) {
      game.topic<Audio>().advance(0.1);
      recorder.follow(game.topic<Audio>().last_frame());
    }
  }

  HeadlessPlatform platform;
  Game game{game_with_sounds(), platform, {}};
  SoundRecorder recorder;
};

TEST_F(AudioTest, AVoiceEndsByTheGamesClockAndItsPitch) {
  const double slow = call("audio_play_sound", {0, 1, false});
  const double fast = call("audio_play_sound", {1, 1, false});
  call("audio_sound_pitch", {fast, 2});
  wait(3);
  EXPECT_NEAR(call("audio_sound_get_track_position", {slow}), 0.3, 1e-9);
  EXPECT_EQ(call("audio_is_playing", {fast}), 0);
  call("audio_pause_sound", {0});
  wait(5);
  EXPECT_EQ(call("audio_is_playing", {0}), 1);
  call("audio_resume_all");
  wait(3);
  EXPECT_EQ(call("audio_is_playing", {slow}), 0);
}

TEST_F(AudioTest, ASoundIsHeardAtItsOwnVolume) {
  call("sound_play", {0});
  wait(5);
  const std::vector<std::int16_t>& samples = recorder.samples();
  EXPECT_NEAR(*std::max_element(samples.begin(), samples.end()), 8192, 800);
}

TEST_F(AudioTest, ALoopAndAFadeGoOnFromASavedState) {
  const double voice = call("audio_play_sound", {1, 1, true});
  call("audio_sound_gain", {voice, 0, 1000});
  wait(2);
  const std::vector<std::uint8_t> state = vm::save_state(game);
  call("audio_stop_all");
  vm::load_state(game, state, "state");
  wait(4);
  EXPECT_NEAR(call("audio_sound_get_gain", {voice}), 0.4, 1e-9);
  EXPECT_NEAR(call("audio_sound_get_track_position", {voice}), 0.1, 1e-9);
}

TEST_F(AudioTest, TheLowestPriorityGivesWay) {
  call("audio_channel_num", {2});
  const double low = call("audio_play_sound", {0, 1, false});
  const double high = call("audio_play_sound", {0, 9, false});
  EXPECT_EQ(call("audio_play_sound", {0, 0, false}), -1);
  EXPECT_GE(call("audio_play_sound", {0, 5, false}), 0);
  EXPECT_EQ(call("audio_is_playing", {low}), 0);
  EXPECT_EQ(call("audio_is_playing", {high}), 1);
}

TEST_F(AudioTest, ASoundNeedsItsGroupAndItsFile) {
  EXPECT_EQ(call("audio_play_sound", {3, 1, false}), -1);
  EXPECT_EQ(call("audio_play_sound", {2, 1, false}), -1);
  call("audio_group_load", {1});
  wait(1);
  EXPECT_GE(call("audio_play_sound", {2, 1, false}), 0);
}

TEST_F(AudioTest, AQueuePlaysItsBuffersBackToBack) {
  constexpr int fixed = 0;
  constexpr int s16 = 4;
  const double buffer = call("buffer_create", {44100, fixed, 2});
  call("buffer_fill", {buffer, 0, s16, 1000, 44100});
  const double queue = call("audio_create_play_queue", {s16, 44100, 0});
  call("audio_queue_sound", {queue, buffer, 0, 44100});
  call("audio_play_sound", {queue, 1, false});
  for (int part = 0; part < 5; ++part) {
    wait(4);
    call("audio_queue_sound", {queue, buffer, 0, 44100});
  }
  wait(12);
  EXPECT_EQ(std::count(recorder.samples().begin(), recorder.samples().end(), 1000), 6 * 44100);
}

}  // namespace
}  // namespace windlass::engine
