#pragma once

#include <numbers>

namespace windlass::engine {

struct Point {
  float x = 0;
  float y = 0;

  bool operator==(const Point&) const = default;
  void transfer(auto& archive) { archive(x, y); }
};

/// A rectangle by its edges.
struct Box {
  float left = 0;
  float top = 0;
  float right = 0;
  float bottom = 0;

  bool operator==(const Box&) const = default;
  void transfer(auto& archive) { archive(left, top, right, bottom); }
};

/// A rectangle by its top left corner and its size.
struct Rect {
  float x = 0;
  float y = 0;
  float width = 0;
  float height = 0;

  bool operator==(const Rect&) const = default;
  void transfer(auto& archive) { archive(x, y, width, height); }
};

/// The same in whole pixels.
struct PixelRect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  bool empty() const { return width <= 0 || height <= 0; }
  bool contains(int px, int py) const {
    return px >= x && px < x + width && py >= y && py < y + height;
  }
  /// The part that lies within a picture of this size.
  PixelRect clipped(int limit_width, int limit_height) const;
  bool operator==(const PixelRect&) const = default;
};

/// The whole pixels nearest to a rectangle of any numbers.
PixelRect to_pixels(Rect rect);

constexpr double to_radians(double degrees) { return degrees * std::numbers::pi / 180; }
constexpr double to_degrees(double radians) { return radians * 180 / std::numbers::pi; }

}  // namespace windlass::engine
