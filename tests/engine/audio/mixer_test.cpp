#include "engine/audio/mixer.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "engine/audio/recorder.h"
#include "engine/audio/space.h"
#include "formats/base/files.h"
#include "tests/support/paths.h"

namespace windlass::engine {
namespace {

using Samples = std::vector<std::int16_t>;

Blob wav_file(std::uint32_t tag, std::uint32_t bits, std::uint32_t rate, std::string_view data) {
  const std::uint32_t format[] = {16, tag | 1 << 16, rate, rate * bits / 8, bits / 8 | bits << 16};
  const std::uint32_t sizes[] = {static_cast<std::uint32_t>(data.size() + 36),
                                 static_cast<std::uint32_t>(data.size())};
  std::string file = "RIFF" + std::string(reinterpret_cast<const char*>(sizes), 4) + "WAVEfmt ";
  file.append(reinterpret_cast<const char*>(format), sizeof format).append("data");
  file.append(reinterpret_cast<const char*>(sizes + 1), 4).append(data);
  return Blob(std::vector<std::uint8_t>(file.begin(), file.end()));
}

Cue cue_of(const Samples& samples, std::uint32_t rate = Mixer::rate) {
  const SharedClip clip = open_clip(
      wav_file(1, 16, rate, {reinterpret_cast<const char*>(samples.data()), samples.size() * 2}));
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

TEST(Clip, ReadsEveryKindOfWav) {
  using namespace std::string_view_literals;
  const Blob halves[] = {wav_file(1, 8, 8000, "\xC0\xC0"),
                         wav_file(1, 16, 8000, "\0\x40\0\x40"sv),
                         wav_file(1, 24, 8000, "\0\0\x40\0\0\x40"sv),
                         wav_file(1, 32, 8000, "\0\0\0\x40\0\0\0\x40"sv),
                         wav_file(3, 32, 8000, "\0\0\0\x3F\0\0\0\x3F"sv),
                         wav_file(7, 8, 8000, "\x8F\x8F")};
  for (const Blob& file : halves) {
    const SharedClip clip = open_clip(file);
    ASSERT_TRUE(clip);
    EXPECT_EQ(clip->frames, 2);
    EXPECT_NEAR(ClipReader(clip).at(1).right, 0.5, 0.02);
  }
}

TEST(Clip, PlaysWhatIsLeftOfAFileThatIsCutShort) {
  const Blob file = wav_file(1, 16, 8000, std::string(20, '\x40'));
  for (std::size_t size = 0; size <= file.size(); ++size) {
    const SharedClip clip = open_clip(file.slice(0, size));
    EXPECT_EQ(clip ? clip->frames : 0, size < 44 ? 0 : static_cast<std::int64_t>(size - 44) / 2);
  }
}

TEST(Clip, DecodesVorbisAlikeInOrderAndAfterASeek) {
  // Half a second of 440 Hz at half of full scale, in mono at 22050 Hz.
  const SharedClip clip =
      open_clip(read_file(testing::source_path("tests/engine/audio/tone.ogg").string()));
  ASSERT_TRUE(clip);
  EXPECT_DOUBLE_EQ(clip->seconds(), 0.5);
  ClipReader reader(clip);
  std::vector<float> levels(clip->frames);
  for (std::int64_t i = 0; i < clip->frames; ++i) {
    levels[i] = reader.at(i).left;
  }
  EXPECT_NEAR(*std::max_element(levels.begin(), levels.end()), 0.5, 0.05);
  for (const int frame : {7013, 3000, 10}) {
    EXPECT_NEAR(reader.at(frame).left, levels[frame], 1e-4);
  }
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
  const SharedClip clip = open_clip(read_file((folder / "out.wav").string()));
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
