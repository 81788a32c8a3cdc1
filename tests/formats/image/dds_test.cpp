#include "formats/image/dds.h"

#include <gtest/gtest.h>

#include <cstring>
#include <string>

#include "formats/base/error.h"

namespace windlass::formats {
namespace {

using namespace std::string_view_literals;
using DdsPixels = std::vector<std::uint8_t>;

/// Four by one pixels.
std::string dds_file(std::string_view code, std::string_view data) {
  std::string file = "DDS " + std::string(124, '\0') + std::string(data);
  file[12] = 1;
  file[16] = file[80] = 4;
  std::memcpy(&file[84], code.data(), 4);
  return file;
}

DdsPixels dds_pixels(const std::string& file) {
  return decode_image(as_bytes(file), "a.dds").pixels;
}

// The pixels choose the first colour, the second, and the two between.
constexpr std::string_view red_then_blue = "\0\xF8\x1F\0\xE4\0\0\0"sv;
constexpr std::string_view blue_then_red = "\x1F\0\0\xF8\xE4\0\0\0"sv;

TEST(Dds, ReadsCompressedBlocks) {
  EXPECT_EQ(dds_pixels(dds_file("DXT1", red_then_blue)),
            (DdsPixels{255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255}));
  EXPECT_EQ(dds_pixels(dds_file("DXT1", blue_then_red)),
            (DdsPixels{0, 0, 255, 255, 255, 0, 0, 255, 127, 0, 127, 255, 0, 0, 0, 0}));
  EXPECT_EQ(
      dds_pixels(dds_file("DXT3", std::string("\xF0\x21\0\0\0\0\0\0"sv).append(red_then_blue))),
      (DdsPixels{255, 0, 0, 0, 0, 0, 255, 255, 170, 0, 85, 17, 85, 0, 170, 34}));
  // Alphas 0, 1, 2 and 7 of the eight from 210 to 0.
  EXPECT_EQ(
      dds_pixels(dds_file("DXT5", std::string("\xD2\0\x88\x0E\0\0\0\0"sv).append(red_then_blue))),
      (DdsPixels{255, 0, 0, 210, 0, 0, 255, 0, 170, 0, 85, 180, 85, 0, 170, 30}));
}

TEST(Dds, RefusesWhatIsCutOffOrInAnotherFormat) {
  EXPECT_THROW(dds_pixels(dds_file("DXT5", red_then_blue)), Error);
  EXPECT_THROW(dds_pixels(dds_file("ETC1", red_then_blue)), Error);
}

}  // namespace
}  // namespace windlass::formats
