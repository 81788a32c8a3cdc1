#include "engine/audio/mixer.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "engine/audio/recorder.h"
#include "engine/audio/space.h"
#include "formats/audio/wav.h"
#include "formats/base/files.h"
#include "tests/support/paths.h"

namespace windlass::engine {
namespace {

using Samples = std::vector<std::int16_t>;

Cue cue_of(const Samples& samples, int rate = Mixer::rate) {
  const SharedClip clip = formats::open_clip(Blob(formats::encode_wav(samples, 1, rate)));
  return {.take = 1, .clip = clip, .loop_end = clip->seconds()};
}

/// The left channel of the next frames.
Samples mixed(Mixer& mixer, const std::vector<Cue>& cues, std::size_t frames) {
  Samples both(frames * 2);
  mixer.follow(cues);
  mixer.mix(both);
  Samples left(frames);
  for (std::size_t i = 0; i < frames; ++i) {
    left[i] = both[i * 2];
  }
  return left;
}

TEST(Mixer, ResamplesAndPlaysOutASoundThatTheGameHasSeenEnd) {
  Mixer mixer;
  Cue cue = cue_of({0, 100, 200}, Mixer::rate / 2);
  cue.is_last = true;
  EXPECT_EQ(mixed(mixer, {cue}, 2), (Samples{0, 50}));
  EXPECT_EQ(mixed(mixer, {}, 5), (Samples{100, 150, 200, 200, 0}));
}

TEST(Mixer, LoopsBetweenItsPointsWithoutAGap) {
  Mixer mixer;
  Cue cue = cue_of({1, 2, 3, 4});
  cue.loops = true;
  cue.loop_start = 1.0 / Mixer::rate;
  cue.loop_end = 3.0 / Mixer::rate;
  EXPECT_EQ(mixed(mixer, {cue}, 7), (Samples{1, 2, 3, 2, 3, 2, 3}));
}

TEST(Mixer, AddsVoicesAndClipsTheSum) {
  Mixer mixer;
  Cue second = cue_of({20, 30000});
  second.take = 2;
  second.left_gain = 0.5;
  EXPECT_EQ(mixed(mixer, {cue_of({1, 30000}), second}, 2), (Samples{11, 32767}));
}

TEST(Mixer, StopsWithoutAClick) {
  Mixer mixer;
  Samples heard = mixed(mixer, {cue_of(Samples(5000, 30000))}, 1);
  const Samples after = mixed(mixer, {}, 400);
  heard.insert(heard.end(), after.begin(), after.end());
  for (std::size_t i = 1; i < heard.size(); ++i) {
    ASSERT_LT(std::abs(heard[i] - heard[i - 1]), 200);
  }
  EXPECT_EQ(heard.back(), 0);
}

TEST(SoundRecorder, WritesAsMuchAsTheGamesTime) {
  SoundRecorder recorder;
  for (int frame = 0; frame < 7; ++frame) {
    recorder.follow({{cue_of(Samples(100, 16384))}, 1.0 / 70});
  }
  const testing::ScratchFolder folder;
  recorder.save((folder / "out.wav").string());
  const SharedClip clip = formats::open_clip(read_file((folder / "out.wav").string()));
  ASSERT_TRUE(clip);
  EXPECT_DOUBLE_EQ(clip->seconds(), 0.1);
  EXPECT_EQ(ClipReader(clip).at(99).right, 0.5);
  EXPECT_EQ(ClipReader(clip).at(100).right, 0);
}

TEST(SoundListener, FollowsTheFalloffModel) {
  const SoundEmitter emitter{.position = {200, 0, 0}, .greatest_distance = 500};
  EXPECT_EQ(SoundListener().attenuation(emitter), 1);
  EXPECT_EQ(SoundListener{.falloff = Falloff::Linear}.attenuation(emitter), 0.75);
  EXPECT_EQ(SoundListener{.falloff = Falloff::InverseClamped}.attenuation(emitter), 0.5);
  EXPECT_EQ((SoundListener{.up = {0, -1, 0}}.pan(emitter)), 1);
}

}  // namespace
}  // namespace windlass::engine
