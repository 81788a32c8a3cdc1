#include "tools/media/masks.h"

#include <algorithm>

namespace windlass::tools {
namespace {

using formats::Image;
using formats::MaskShape;
using formats::PixelBox;
using formats::Sprite;

bool is_solid(const Image& image, int x, int y) {
  return x >= 0 && y >= 0 && x < image.width && y < image.height &&
         image.pixels[4 * (static_cast<std::size_t>(y) * image.width + x) + 3] != 0;
}

}  // namespace

PixelBox box_around(std::span<const Image> frames) {
  PixelBox box{INT32_MAX, INT32_MAX, -1, -1};
  for (const Image& frame : frames) {
    for (int y = 0; y < frame.height; ++y) {
      for (int x = 0; x < frame.width; ++x) {
        if (is_solid(frame, x, y)) {
          box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x),
                 std::max(box.bottom, y)};
        }
      }
    }
  }
  return box.right < 0 ? PixelBox() : box;
}

Blob make_mask(const Sprite& sprite, std::span<const Image> frames) {
  const PixelBox& area = sprite.mask_area;
  const PixelBox& box = sprite.box;
  const std::size_t stride = (area.right - area.left + 8) / 8;
  std::vector<std::uint8_t> bits(stride * (area.bottom - area.top + 1));
  for (int y = std::max(box.top, area.top); y <= std::min(box.bottom, area.bottom); ++y) {
    for (int x = std::max(box.left, area.left); x <= std::min(box.right, area.right); ++x) {
      if (sprite.shape != MaskShape::Precise ||
          std::any_of(frames.begin(), frames.end(),
                      [&](const Image& f) { return is_solid(f, x, y); })) {
        bits[(y - area.top) * stride + (x - area.left) / 8] |= 0x80 >> (x - area.left) % 8;
      }
    }
  }
  return Blob(std::move(bits));
}

}  // namespace windlass::tools
