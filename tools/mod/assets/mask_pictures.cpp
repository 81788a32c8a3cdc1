#include "tools/mod/assets/mask_pictures.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "formats/base/error.h"
#include "formats/image/qoi.h"
#include "tools/media/pictures.h"

namespace windlass::tools {

formats::Image mask_picture(const formats::Sprite& sprite, const Blob& mask) {
  const formats::PixelBox& area = sprite.mask_area;
  const std::int64_t width = std::int64_t{area.right} - area.left + 1,
                     height = std::int64_t{area.bottom} - area.top + 1;
  const std::int64_t stride = (width + 7) / 8;
  if (width < 1 || height < 1 || std::max(width, height) > formats::max_image_side ||
      stride * height != std::ssize(mask.bytes())) {
    return {};
  }
  formats::Image picture = blank_image(static_cast<int>(width), static_cast<int>(height));
  for (std::int64_t i = 0; i < width * height; ++i) {
    const bool collides =
        (mask.bytes()[i / width * stride + i % width / 8] & 0x80 >> i % width % 8) != 0;
    std::fill_n(&picture.pixels[4 * i], 3, collides ? 255 : 0);
    picture.pixels[4 * i + 3] = 255;
  }
  return picture;
}

Blob mask_from_picture(const formats::Sprite& sprite, const formats::Image& picture,
                       const std::string& file) {
  const formats::PixelBox& area = sprite.mask_area;
  const int width = area.right - area.left + 1, height = area.bottom - area.top + 1;
  const bool is_area = picture.width == width && picture.height == height;
  if (!is_area && (picture.width != sprite.width || picture.height != sprite.height || width < 1 ||
                   height < 1)) {
    fail("{}: is {} by {}, but the sprite {} is {} by {}", file, picture.width, picture.height,
         sprite.name, sprite.width, sprite.height);
  }
  formats::check_image_size(width, height, file);
  const std::size_t stride = (width + 7) / 8;
  std::vector<std::uint8_t> bits(stride * height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const int from_x = is_area ? x : x + area.left, from_y = is_area ? y : y + area.top;
      if (from_x >= 0 && from_y >= 0 && from_x < picture.width && from_y < picture.height) {
        const std::uint8_t* pixel =
            &picture.pixels[4 * (static_cast<std::size_t>(from_y) * picture.width + from_x)];
        bits[y * stride + x / 8] |= pixel[0] >= 128 && pixel[3] >= 128 ? 0x80 >> x % 8 : 0;
      }
    }
  }
  return Blob(std::move(bits));
}

}  // namespace windlass::tools
