#include "formats/image/gif.h"

#include <gtest/gtest.h>

#include <string_view>

#include "formats/base/error.h"

namespace windlass::formats {
namespace {

using namespace std::string_view_literals;

/// Two pixels. The frames paint red on the left and keep it, green on the right and take it back,
/// blue on the left and clear it, and red on the right.
constexpr std::string_view animation =
    "\107\111\106\70\71\141\2\0\1\0\201\0\0\377\0\0\0\377\0\0\0\377"
    "\0\0\0"
    "\41\371\4\5\5\0\3\0\54\0\0\0\0\2\0\1\0\0\2\3\4\307"
    "\2\0"
    "\41\371\4\15\6\0\3\0\54\1\0\0\0\1\0\1\0\0\2\2\14\13"
    "\0"
    "\41\371\4\11\7\0\3\0\54\0\0\0\0\1\0\1\0\0\2\2\24\13"
    "\0"
    "\41\371\4\1\10\0\3\0\54\1\0\0\0\1\0\1\0\0\2\2\4\13"
    "\0\73"sv;

TEST(Gif, PaintsEachFrameOverWhatTheLastLeft) {
  using Pixels = std::vector<std::uint8_t>;
  const std::vector<GifFrame> frames = decode_gif(as_bytes(animation), "a.gif");
  ASSERT_EQ(frames.size(), 4U);
  EXPECT_EQ(frames[0].image.pixels, (Pixels{255, 0, 0, 255, 0, 0, 0, 0}));
  EXPECT_EQ(frames[1].image.pixels, (Pixels{255, 0, 0, 255, 0, 255, 0, 255}));
  EXPECT_EQ(frames[2].image.pixels, (Pixels{0, 0, 255, 255, 0, 0, 0, 0}));
  EXPECT_EQ(frames[3].image.pixels, (Pixels{0, 0, 0, 0, 255, 0, 0, 255}));
  EXPECT_EQ(frames[3].delay, 8);
  EXPECT_EQ(decode_image(as_bytes(animation), "a.gif").pixels, frames[0].image.pixels);
}

TEST(Gif, GivesTheWholeFramesOfAFileThatIsCutOff) {
  EXPECT_EQ(decode_gif(as_bytes(animation.substr(0, animation.size() - 6)), "a.gif").size(), 3U);
  EXPECT_THROW(decode_gif(as_bytes(animation.substr(0, 30)), "a.gif"), Error);
  EXPECT_THROW(decode_gif(as_bytes("GIF89a"), "a.gif"), Error);
}

}  // namespace
}  // namespace windlass::formats
