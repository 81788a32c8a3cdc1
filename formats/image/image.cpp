#include "formats/image/image.h"

#include <stb_image.h>

#include <climits>
#include <utility>

#include "formats/base/error.h"
#include "formats/image/dds.h"
#include "formats/image/gif.h"
#include "formats/image/qoi.h"

namespace windlass::formats {

void check_image_size(int width, int height, std::string_view name) {
  if (width <= 0 || height <= 0 || width > max_image_side || height > max_image_side ||
      std::int64_t{width} * height > max_image_pixels) {
    fail("{}: a picture of {} by {} pixels is empty or too large (the limit is {} by {})", name,
         width, height, max_image_side, max_image_pixels / max_image_side);
  }
}

Image decode_image(Bytes bytes, std::string_view name) {
  if (is_qoi(bytes)) {
    return decode_qoi(bytes, name);
  }
  if (is_dds(bytes)) {
    return decode_dds(bytes, name);
  }
  if (is_gif(bytes)) {
    return std::move(decode_gif(bytes, name, 1).front().image);
  }
  const int length = bytes.size() > INT_MAX ? 0 : static_cast<int>(bytes.size());
  Image image;
  int channels = 0;
  if (length == 0 ||
      stbi_info_from_memory(bytes.data(), length, &image.width, &image.height, &channels) == 0) {
    fail("{}: is not a PNG, JPEG, GIF, BMP, DDS or QOI picture", name);
  }
  check_image_size(image.width, image.height, name);
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(bytes.data(), length, &image.width, &image.height, &channels, 4),
      stbi_image_free);
  if (!pixels) {
    fail("{}: the picture is damaged or cut off", name);
  }
  image.pixels.assign(pixels.get(), pixels.get() + std::size_t{4} * image.width * image.height);
  return image;
}

}  // namespace windlass::formats
