#include "formats/image/dds.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>

#include "formats/base/error.h"
#include "formats/iff/iff.h"
#include "formats/image/qoi.h"

namespace windlass::formats {
namespace {

/// Red, green, blue and alpha of four rows of four pixels.
using DdsBlock = std::array<std::array<std::uint8_t, 4>, 16>;

struct DdsFormat {
  /// 1 to 5 for BC1 to BC5, or 0 for plain pixels, which the rest describes.
  int compression = 0;
  std::uint32_t bits = 32;
  std::array<std::uint32_t, 4> masks{};
};

/// Nothing for a format that is not supported.
std::optional<DdsFormat> dxgi_format(std::uint32_t number) {
  if (number >= 70 && number <= 83 && number != 81) {
    return DdsFormat{static_cast<int>(number - 70) / 3 + 1};
  }
  if (number >= 27 && number <= 29) {
    return DdsFormat{.masks = {0xFF, 0xFF00, 0xFF0000, 0xFF000000}};
  }
  if (number == 87 || number == 91) {
    return DdsFormat{.masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000}};
  }
  return std::nullopt;
}

std::optional<DdsFormat> dds_format(Bytes file) {
  constexpr std::uint32_t has_alpha = 1;
  constexpr std::uint32_t has_code = 4;
  const std::uint32_t flags = word_at(file, 80);
  const std::string_view code = as_text(file.subspan(84, 4));
  if ((flags & has_code) == 0) {
    const DdsFormat plain{0,
                          word_at(file, 88),
                          {word_at(file, 92), word_at(file, 96), word_at(file, 100),
                           (flags & has_alpha) != 0 ? word_at(file, 104) : 0}};
    return plain.bits % 8 == 0 && plain.bits - 1 < 32 ? std::optional(plain) : std::nullopt;
  }
  constexpr std::array<std::string_view, 5> codes{"DXT1", "DXT3", "DXT5", "ATI1", "ATI2"};
  if (const auto* found = std::ranges::find(codes, code); found != codes.end()) {
    return DdsFormat{static_cast<int>(found - codes.begin()) + 1};
  }
  return code == "DX10" ? dxgi_format(word_at(file, 128)) : std::nullopt;
}

std::uint8_t masked_channel(std::uint32_t pixel, std::uint32_t mask, std::uint8_t absent) {
  return mask == 0
             ? absent
             : static_cast<std::uint8_t>((std::uint64_t{pixel & mask} * 255 + mask / 2) / mask);
}

/// Two colours, and two bits a pixel that choose one of them or a mixture. In BC1 the order of the
/// colours says whether the last choice is transparent.
void read_colour_block(Bytes bytes, bool may_be_clear, DdsBlock& block) {
  const std::uint32_t ends = word_at(bytes, 0);
  const bool has_clear = may_be_clear && (ends & 0xFFFF) <= ends >> 16;
  constexpr std::array<std::uint32_t, 3> masks{0xF800, 0x07E0, 0x001F};
  for (std::size_t i = 0; i < block.size(); ++i) {
    const std::uint32_t choice = word_at(bytes, 4) >> (2 * i) & 3;
    const bool is_clear = has_clear && choice == 3;
    const int sixths = has_clear && choice == 2 ? 3 : std::array{0, 6, 2, 4}[choice];
    for (std::size_t channel = 0; channel < 3; ++channel) {
      const int mixed = masked_channel(ends, masks[channel], 0) * (6 - sixths) +
                        masked_channel(ends >> 16, masks[channel], 0) * sixths;
      block[i][channel] = is_clear ? 0 : static_cast<std::uint8_t>(mixed / 6);
    }
    block[i][3] = is_clear ? 0 : 255;
  }
}

/// Two levels of one channel, and three bits a pixel that choose among eight.
void read_level_block(Bytes bytes, std::size_t channel, DdsBlock& block) {
  const int first = bytes[0];
  const int second = bytes[1];
  const int steps = first > second ? 7 : 5;
  std::array<int, 8> levels{first, second, 0, 0, 0, 0, 0, 255};
  for (int step = 1; step < steps; ++step) {
    levels[step + 1] = (first * (steps - step) + second * step) / steps;
  }
  const std::uint64_t choices = (std::uint64_t{word_at(bytes, 4)} << 32 | word_at(bytes, 0)) >> 16;
  for (std::size_t i = 0; i < block.size(); ++i) {
    block[i][channel] = static_cast<std::uint8_t>(levels[choices >> (3 * i) & 7]);
  }
}

DdsBlock read_dds_block(Bytes bytes, int compression) {
  DdsBlock block;
  block.fill({0, 0, 0, 255});
  if (compression <= 3) {
    read_colour_block(bytes.last(8), compression == 1, block);
  }
  for (std::size_t i = 0; i < block.size() && compression == 2; ++i) {
    block[i][3] = static_cast<std::uint8_t>((bytes[i / 2] >> (i % 2 * 4) & 15) * 17);
  }
  if (compression >= 3) {
    read_level_block(bytes, compression == 3 ? 3 : 0, block);
  }
  if (compression == 5) {
    read_level_block(bytes.last(8), 1, block);
  }
  return block;
}

}  // namespace

bool is_dds(Bytes bytes) { return as_text(bytes).starts_with("DDS ") && bytes.size() >= 128; }

Image decode_dds(Bytes bytes, std::string_view name) {
  const bool is_extended = as_text(bytes.subspan(84, 4)) == "DX10";
  const std::optional<DdsFormat> format = dds_format(bytes);
  if (!format) {
    fail("{}: is a DDS picture in a format other than BC1 to BC5 or plain pixels ({})", name,
         is_extended ? fmt::format("DXGI format {}", word_at(bytes, 128))
                     : fmt::format("code {:#x}", word_at(bytes, 84)));
  }
  Image image{static_cast<int>(word_at(bytes, 16)), static_cast<int>(word_at(bytes, 12))};
  check_image_size(image.width, image.height, name);
  const auto width = static_cast<std::size_t>(image.width);
  const auto height = static_cast<std::size_t>(image.height);
  const int compression = format->compression;
  // A plain pixel is treated as a block of one.
  const std::size_t side = compression == 0 ? 1 : 4;
  const std::size_t block_size = compression == 0                       ? format->bits / 8
                                 : compression == 1 || compression == 4 ? 8
                                                                        : 16;
  std::size_t at = is_extended ? 148 : 128;
  if (bytes.size() < at + (width + side - 1) / side * ((height + side - 1) / side) * block_size) {
    fail("{}: the picture is damaged or cut off", name);
  }
  image.pixels.resize(4 * width * height);
  for (std::size_t y = 0; y < height; y += side) {
    for (std::size_t x = 0; x < width; x += side, at += block_size) {
      std::uint8_t* corner = &image.pixels[4 * (y * width + x)];
      if (compression == 0) {
        std::uint32_t pixel = 0;
        std::memcpy(&pixel, &bytes[at], block_size);
        for (std::size_t channel = 0; channel < 4; ++channel) {
          corner[channel] = masked_channel(pixel, format->masks[channel], channel == 3 ? 255 : 0);
        }
        continue;
      }
      const DdsBlock block = read_dds_block(bytes.subspan(at, block_size), compression);
      for (std::size_t i = 0; i < block.size(); ++i) {
        if (x + i % 4 < width && y + i / 4 < height) {
          std::memcpy(corner + 4 * (i / 4 * width + i % 4), block[i].data(), 4);
        }
      }
    }
  }
  return image;
}

}  // namespace windlass::formats
