#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

#include "formats/audio/clip_reader.h"
#include "formats/audio/wav.h"
#include "formats/base/files.h"
#include "tests/support/paths.h"

namespace windlass::formats {
namespace {

Blob wav_file(std::uint32_t tag, std::uint32_t bits, std::uint32_t rate, std::string_view data) {
  const std::uint32_t format[] = {16, tag | 1 << 16, rate, rate * bits / 8, bits / 8 | bits << 16};
  const std::uint32_t sizes[] = {static_cast<std::uint32_t>(data.size() + 36),
                                 static_cast<std::uint32_t>(data.size())};
  std::string file = "RIFF" + std::string(reinterpret_cast<const char*>(sizes), 4) + "WAVEfmt ";
  file.append(reinterpret_cast<const char*>(format), sizeof format).append("data");
  file.append(reinterpret_cast<const char*>(sizes + 1), 4).append(data);
  return Blob(std::vector<std::uint8_t>(file.begin(), file.end()));
}

Blob stored_sound(const std::string& name) {
  return read_file(testing::source_path("tests/formats/audio/" + name).string());
}

double half_sine(double hertz, std::int64_t frame, int rate) {
  return std::sin(2 * std::numbers::pi * hertz * static_cast<double>(frame) / rate) / 2;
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

TEST(Clip, ExpandsCompressedWav) {
  // SoX made these: 200 Hz on the left and 300 Hz on the right, at half of full scale.
  for (const char* name : {"a-law.wav", "ima-adpcm.wav", "ms-adpcm.wav"}) {
    const SharedClip clip = open_clip(stored_sound(name));
    ASSERT_TRUE(clip) << name;
    ClipReader reader(clip);
    for (int frame = 100; frame < 500; ++frame) {
      ASSERT_NEAR(reader.at(frame).left, half_sine(200, frame, 8000), 0.03) << name << frame;
      ASSERT_NEAR(reader.at(frame).right, half_sine(300, frame, 8000), 0.03) << name << frame;
    }
  }
}

TEST(Clip, DecodesStreamsAlikeInOrderAndAfterASeek) {
  // Half a second of 440 Hz at half of full scale, in mono at 22050 Hz.
  for (const char* name : {"tone.ogg", "tone.mp3"}) {
    const SharedClip clip = open_clip(stored_sound(name));
    ASSERT_TRUE(clip) << name;
    EXPECT_DOUBLE_EQ(clip->seconds(), 0.5) << name;
    EXPECT_EQ(clip->channels, 1) << name;
    ClipReader reader(clip);
    std::vector<float> levels(clip->frames);
    for (std::int64_t i = 0; i < clip->frames; ++i) {
      levels[i] = reader.at(i).right;
    }
    for (const int frame : {7013, 3000, 1010}) {
      EXPECT_NEAR(levels[frame], half_sine(440, frame, 22050), 0.05) << name;
      EXPECT_NEAR(reader.at(frame).left, levels[frame], 1e-3) << name;
    }
  }
}

/// Gives each page the checksum of its bytes, so that damage reaches the decoder.
void mend_ogg_checksums(std::vector<std::uint8_t>& file) {
  const std::string_view text = as_text(file);
  for (std::size_t page = text.find("OggS"); page < file.size() - 26;) {
    const std::size_t next = std::min(text.find("OggS", page + 26), file.size());
    std::fill_n(&file[page + 22], 4, 0);
    std::uint32_t sum = 0;
    for (std::size_t bit = page * 8; bit < next * 8; ++bit) {
      sum = sum << 1 ^ ((sum >> 31 ^ (file[bit / 8] >> (7 - bit % 8) & 1)) * 0x04C11DB7);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      file[page + 22 + i] = static_cast<std::uint8_t>(sum >> (8 * i));
    }
    page = next;
  }
}

TEST(Clip, RefusesAnOggWhoseCommentsClaimMoreThanItHolds) {
  const Blob whole = stored_sound("tone.ogg");
  const std::size_t vendor_length = as_text(whole.bytes()).find("\3vorbis") + 7;
  const std::size_t comment_count = vendor_length + 4 + whole.bytes()[vendor_length];
  const auto opens_with = [&](std::size_t at, std::uint8_t flipped) {
    std::vector<std::uint8_t> file(whole.bytes().begin(), whole.bytes().end());
    file[at] ^= flipped;
    mend_ogg_checksums(file);
    return open_clip(Blob(std::move(file))) != nullptr;
  };
  EXPECT_TRUE(opens_with(0, 0));
  for (const std::size_t length : {vendor_length, comment_count, comment_count + 4}) {
    EXPECT_FALSE(opens_with(length + 3, 0x40));
    EXPECT_FALSE(opens_with(length + 3, 0x80));
  }
}

TEST(Clip, ConvertsToAWavThatEveryRunnerPlays) {
  using namespace std::string_view_literals;
  const Blob wide = wav_file(1, 24, 8000, "\0\0\x40\0\0\xC0"sv);
  EXPECT_FALSE(is_plain_wav(wide.bytes()));
  const Blob plain(convert_to_wav(open_clip(wide)));
  EXPECT_TRUE(is_plain_wav(plain.bytes()));
  EXPECT_EQ(plain, wav_file(1, 16, 8000, "\0\x40\0\xC0"sv));
}

}  // namespace
}  // namespace windlass::formats
