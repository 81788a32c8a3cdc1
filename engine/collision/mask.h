#pragma once

#include "engine/collision/body.h"
#include "formats/datawin/media.h"

namespace windlass::engine {

/// Tells whether a body covers a point of the room.
class Mask {
 public:
  /// The runner finds a point's pixel in slightly different ways. A Point and an Ellipse differ
  /// from other shapes only under BoxRule::Unrounded.
  enum class Against { Shape, Body, Point, Ellipse };

  Mask(const Body& body, BoxRule rule, Against against);

  bool covers(double x, double y) const;

 private:
  const formats::Sprite& sprite_;
  /// Empty if the whole of the sprite's box is solid.
  Bytes bits_;
  std::size_t row_bytes_ = 0;
  formats::PixelBox area_;
  Point anchor_;
  /// Pixels of the mask to one of the room.
  double density_x_, density_y_;
  double sine_ = 0, cosine_ = 1;
  bool truncates_;
};

}  // namespace windlass::engine
