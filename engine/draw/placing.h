#pragma once

#include <cmath>

#include "engine/draw/pictures.h"

namespace windlass::engine {

/// Takes points from a picture's own terms into the room.
class Placing {
 public:
  explicit Placing(const Pose& pose, Point origin = {}) : pose_(pose), origin_(origin) {
    if (pose.angle != 0) {
      sine_ = static_cast<float>(std::sin(to_radians(pose.angle)));
      cosine_ = static_cast<float>(std::cos(to_radians(pose.angle)));
    }
  }

  Point operator()(float x, float y) const {
    const float across = (x - origin_.x) * pose_.scale_x;
    const float down = (y - origin_.y) * pose_.scale_y;
    return {pose_.x + across * cosine_ + down * sine_, pose_.y - across * sine_ + down * cosine_};
  }

  std::array<Point, 4> operator()(const Box& box) const {
    return {(*this)(box.left, box.top), (*this)(box.right, box.top), (*this)(box.right, box.bottom),
            (*this)(box.left, box.bottom)};
  }

 private:
  Pose pose_;
  Point origin_;
  float sine_ = 0;
  float cosine_ = 1;
};

/// The part of a picture within `part`, as a picture of that size. Empty if it has no pixels there.
Picture cut_picture(const Picture& picture, Rect part);

/// From `first` at 0 to `second` at 1, in all four channels.
Rgba mix_colours(Rgba first, Rgba second, float amount);

}  // namespace windlass::engine
