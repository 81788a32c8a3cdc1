#include <gtest/gtest.h>

#include <random>

#include "formats/base/error.h"
#include "formats/image/bands.h"

namespace windlass::formats {
namespace {

Image noise(int width, int height) {
  Image image{width, height, std::vector<std::uint8_t>(std::size_t{4} * width * height)};
  std::mt19937 dice(1);
  for (std::uint8_t& byte : image.pixels) {
    byte = static_cast<std::uint8_t>(dice());
  }
  return image;
}

struct Joined {
  std::vector<std::uint8_t> pixels;
  int bands = 0;
};

Joined join_bands(Bytes file) {
  Joined joined;
  decode_in_bands(file, "page", [&](const Band& band) {
    joined.pixels.resize(std::size_t{4} * band.rows.width * band.top);
    joined.pixels.insert(joined.pixels.end(), band.rows.pixels.begin(), band.rows.pixels.end());
    ++joined.bands;
  });
  return joined;
}

TEST(Png, ComesBackTheSameWholeOrInBands) {
  const Image image = noise(7, 150);
  const std::vector<std::uint8_t> file = encode_png(image);
  EXPECT_EQ(decode_image(file, "page").pixels, image.pixels);
  const Joined joined = join_bands(file);
  EXPECT_EQ(joined.pixels, image.pixels);
  EXPECT_GT(joined.bands, 1);
}

TEST(Png, AnotherFormatIsOneBand) {
  using namespace std::string_view_literals;
  const Joined joined =
      join_bands(as_bytes("GIF89a\1\0\1\0\x80\0\0\1\2\3\0\0\0,\0\0\0\0\1\0\1\0\0\2\2\x44\1\0;"sv));
  EXPECT_EQ(joined.pixels, (std::vector<std::uint8_t>{1, 2, 3, 255}));
  EXPECT_EQ(joined.bands, 1);
}

TEST(Png, ACutOffFileIsRefusedAtAnyLength) {
  const std::vector<std::uint8_t> file = encode_png(noise(7, 150));
  for (std::size_t size = 0; size < file.size() - 32; size += 37) {
    EXPECT_THROW(join_bands(Bytes(file).first(size)), Error) << size;
  }
}

}  // namespace
}  // namespace windlass::formats
