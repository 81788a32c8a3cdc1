#include "tools/project/assets/pixels.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "tools/media/packing.h"
#include "tools/media/pictures.h"

namespace windlass::tools::project {
namespace {

using formats::Image;

void bleed_edges(Image& image) {
  const auto at = [&](int x, int y) {
    return &image.pixels[4 * (static_cast<std::size_t>(y) * image.width + x)];
  };
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      if (at(x, y)[3] != 0) {
        continue;
      }
      for (const auto& [dx, dy] :
           {std::pair{-1, -1}, {1, -1}, {-1, 1}, {1, 1}, {0, -1}, {0, 1}, {-1, 0}, {1, 0}}) {
        const std::uint8_t* neighbour =
            at(std::clamp(x + dx, 0, image.width - 1), std::clamp(y + dy, 0, image.height - 1));
        if (neighbour[3] != 0) {
          std::memcpy(at(x, y), neighbour, 3);
        }
      }
    }
  }
}

/// How many tiles a row of the picture has. Some releases count one that is cut off, and the number
/// of all tiles shows whether this one did.
int tiles_across(const Image& picture, const BackgroundSource& source,
                 const formats::TileSet& tiles) {
  const int step_x = static_cast<int>(tiles.tile_width) + source.gap_x;
  const int step_y = static_cast<int>(tiles.tile_height) + source.gap_y;
  const int width = picture.width - source.offset_x, height = picture.height - source.offset_y;
  const int whole = (width + source.gap_x) / step_x, begun = (width + step_x - 1) / step_x;
  const auto count = static_cast<int>(tiles.tile_count);
  const bool counts_begun = count != whole * ((height + source.gap_y) / step_y) &&
                            count == begun * ((height + step_y - 1) / step_y);
  return std::max(counts_begun ? begun : whole, 1);
}

}  // namespace

Image placeholder_picture(int width, int height) {
  constexpr int square = 8;
  Image image = blank_image(std::max(width, 1), std::max(height, 1));
  std::uint8_t* pixel = image.pixels.data();
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x, pixel += 4) {
      pixel[0] = pixel[2] = (x / square + y / square) % 2 == 0 ? 255 : 0;
      pixel[3] = 255;
    }
  }
  return image;
}

void treat_pixels(Image& image, const Packing& packing) {
  if (packing.bleed_edges) {
    bleed_edges(image);
  }
  for (std::size_t at = 0; packing.premultiply && at < image.pixels.size(); at += 4) {
    for (std::size_t channel = at; channel < at + 3; ++channel) {
      image.pixels[channel] = image.pixels[channel] * image.pixels[at + 3] / 255;
    }
  }
}

Image lay_out_tiles(const Image& picture, const BackgroundSource& source,
                    const formats::TileSet& tiles) {
  const auto width = static_cast<int>(tiles.tile_width),
             height = static_cast<int>(tiles.tile_height);
  const PictureBorder border{static_cast<int>(tiles.border_x), static_cast<int>(tiles.border_y)};
  const int columns = std::max<int>(tiles.columns, 1), count = static_cast<int>(tiles.tile_count);
  const int cell_width = width + 2 * border.x, cell_height = height + 2 * border.y;
  const auto side = [](std::int64_t cells, int cell) {
    return static_cast<int>(std::min<std::int64_t>(cells * cell, INT32_MAX));
  };
  Image sheet = blank_image(side(columns, cell_width),
                            side(std::max((count + columns - 1) / columns, 1), cell_height));
  const int across = tiles_across(picture, source, tiles);
  // Tile 0 stands for no tile, and stays blank.
  for (int tile = 1; tile < count; ++tile) {
    const std::int64_t x = source.offset_x + std::int64_t{tile % across} * (width + source.gap_x);
    const std::int64_t y = source.offset_y + std::int64_t{tile / across} * (height + source.gap_y);
    if (x >= 0 && y >= 0 && x < picture.width && y < picture.height) {
      const Image part = crop_image(picture, x, y, std::min<int>(width, picture.width - x),
                                    std::min<int>(height, picture.height - y));
      paste_with_border(part, sheet, tile % columns * cell_width + border.x,
                        tile / columns * cell_height + border.y, border);
    }
  }
  return sheet;
}

}  // namespace windlass::tools::project
