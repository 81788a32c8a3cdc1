#pragma once

#include "engine/collision/body.h"
#include "formats/datawin/media.h"

namespace windlass::engine {

/// Tells whether a body covers a point of the room.
class Mask {
 public:
  /// `anchor` is where the sprite's origin counts as standing.
  Mask(const Body& body, Point anchor);

  bool covers(float x, float y) const;

 private:
  const formats::Sprite& sprite_;
  /// Empty if the whole of the sprite's box is solid.
  Bytes bits_;
  std::size_t row_bytes_ = 0;
  formats::PixelBox area_;
  Point anchor_;
  float scale_x_, scale_y_;
  float sine_ = 0, cosine_ = 1;
};

}  // namespace windlass::engine
