#include "tools/media/packing.h"

#include <stb_rect_pack.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace windlass::tools {
namespace {

int power_of_two_from(int length) {
  return static_cast<int>(std::bit_ceil(static_cast<unsigned>(length)));
}

/// The smallest square that is likely to hold all the boxes, within the limit.
Rectangle page_for(const std::vector<stbrp_rect>& boxes, Rectangle largest) {
  Rectangle needed{1, 1};
  std::int64_t area = 0;
  for (const stbrp_rect& box : boxes) {
    needed = {std::max<int>(needed.width, box.w), std::max<int>(needed.height, box.h)};
    area += std::int64_t{box.w} * box.h;
  }
  int side = power_of_two_from(std::max(needed.width, needed.height));
  while (side < std::max(largest.width, largest.height) &&
         std::int64_t{side} * side < area + area / 4) {
    side *= 2;
  }
  return {std::max(std::min(side, largest.width), power_of_two_from(needed.width)),
          std::max(std::min(side, largest.height), power_of_two_from(needed.height))};
}

int source_position(int position, int length, bool wraps) {
  return wraps ? (position % length + length) % length : std::clamp(position, 0, length - 1);
}

}  // namespace

std::vector<PackedPage> pack_pages(std::span<const Rectangle> rectangles, Rectangle largest) {
  std::vector<stbrp_rect> boxes(rectangles.size());
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    boxes[i].id = static_cast<int>(i);
    boxes[i].w = rectangles[i].width;
    boxes[i].h = rectangles[i].height;
  }
  std::vector<PackedPage> pages;
  while (!boxes.empty()) {
    const Rectangle room = page_for(boxes, largest);
    stbrp_context packer;
    std::vector<stbrp_node> nodes(room.width);
    stbrp_init_target(&packer, room.width, room.height, nodes.data(), room.width);
    stbrp_pack_rects(&packer, boxes.data(), static_cast<int>(boxes.size()));
    PackedPage& page = pages.emplace_back();
    for (const stbrp_rect& box : boxes) {
      if (box.was_packed != 0) {
        page.spots.push_back({static_cast<std::size_t>(box.id), box.x, box.y});
        page.size = {std::max(page.size.width, power_of_two_from(box.x + box.w)),
                     std::max(page.size.height, power_of_two_from(box.y + box.h))};
      }
    }
    std::erase_if(boxes, [](const stbrp_rect& box) { return box.was_packed != 0; });
  }
  return pages;
}

void paste_with_border(const formats::Image& image, formats::Image& page, int left, int top,
                       const PictureBorder& border) {
  for (int y = -border.y; y < image.height + border.y; ++y) {
    const std::size_t row = source_position(y, image.height, border.wraps_y);
    const std::uint8_t* from = &image.pixels[4 * row * image.width];
    std::uint8_t* to = &page.pixels[4 * (static_cast<std::size_t>(top + y) * page.width + left)];
    std::memcpy(to, from, std::size_t{4} * image.width);
    for (int step = 1; step <= border.x; ++step) {
      for (const int x : {-step, image.width - 1 + step}) {
        std::memcpy(to + 4 * x, from + 4 * source_position(x, image.width, border.wraps_x), 4);
      }
    }
  }
}

}  // namespace windlass::tools
