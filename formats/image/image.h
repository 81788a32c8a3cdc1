#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::formats {

/// Rows from the top, four bytes a pixel: red, green, blue and straight alpha.
struct Image {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> pixels;
};

/// The longest side of a picture, and the most pixels in one.
inline constexpr int max_image_side = 16384;
inline constexpr std::int64_t max_image_pixels = std::int64_t{16384} * 8192;

/// Reads PNG, JPEG, GIF, BMP, DDS, and GameMaker's QOI with or without bzip2. `name` is for errors.
Image decode_image(Bytes bytes, std::string_view name);

/// `Fast` takes a fifth of the time, for a somewhat larger file.
enum class PngEffort { Usual, Fast };

std::vector<std::uint8_t> encode_png(const Image& image, PngEffort effort = PngEffort::Usual);

}  // namespace windlass::formats
