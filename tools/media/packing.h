#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "formats/image/image.h"

// Puts pictures onto texture pages.
namespace windlass::tools {

struct Rectangle {
  int width = 0, height = 0;
};

struct PackedPage {
  struct Spot {
    /// Into the rectangles that were given.
    std::size_t index = 0;
    int x = 0, y = 0;
  };

  /// Each side is a power of two.
  Rectangle size;
  std::vector<Spot> spots;
};

/// Fills pages of at most `largest`. One grows past that only for a rectangle that does.
std::vector<PackedPage> pack_pages(std::span<const Rectangle> rectangles, Rectangle largest);

/// Pixels around a picture, so that smoothing takes in no neighbour. They repeat the nearest edge,
/// or where the picture wraps, the opposite one.
struct PictureBorder {
  int x = 0, y = 0;
  bool wraps_x = false, wraps_y = false;
};

/// `left` and `top` are those of the picture itself. It and its border must fit on the page.
void paste_with_border(const formats::Image& image, formats::Image& page, int left, int top,
                       const PictureBorder& border);

}  // namespace windlass::tools
