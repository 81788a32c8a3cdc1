#include "engine/collision/mask.h"

#include <cmath>

namespace windlass::engine {

Mask::Mask(const Body& body, Point anchor)
    : sprite_(body.sprite),
      area_(body.sprite.box),
      anchor_(anchor),
      scale_x_(body.placement.scale_x),
      scale_y_(body.placement.scale_y) {
  if (body.placement.angle != 0) {
    const double angle = to_radians(-body.placement.angle);
    sine_ = static_cast<float>(std::sin(angle));
    cosine_ = static_cast<float>(std::cos(angle));
  }
  if (sprite_.shape == formats::MaskShape::Precise && !sprite_.masks.empty()) {
    const auto count = static_cast<std::int32_t>(sprite_.masks.size());
    const std::int32_t frame = (vm::truncate_to_int32(body.frame) % count + count) % count;
    bits_ = sprite_.masks[frame].bytes();
    area_ = sprite_.mask_area;
    row_bytes_ = static_cast<std::size_t>((std::int64_t{area_.right} - area_.left + 8) / 8);
  }
}

bool Mask::covers(float x, float y) const {
  const float dx = x - anchor_.x;
  const float dy = y - anchor_.y;
  const float column = std::floor((cosine_ * dx + sine_ * dy) / scale_x_ + sprite_.origin_x);
  const float row = std::floor((cosine_ * dy - sine_ * dx) / scale_y_ + sprite_.origin_y);
  const bool inside =
      column >= area_.left && column <= area_.right && row >= area_.top && row <= area_.bottom;
  if (!inside || bits_.empty()) {
    return inside;
  }
  const auto bit = static_cast<std::size_t>(column - area_.left);
  const std::size_t byte = static_cast<std::size_t>(row - area_.top) * row_bytes_ + bit / 8;
  return byte < bits_.size() && (bits_[byte] << bit % 8 & 0x80) != 0;
}

}  // namespace windlass::engine
