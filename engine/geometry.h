#pragma once

#include <numbers>

namespace windlass::engine {

struct Point {
  float x = 0;
  float y = 0;

  bool operator==(const Point&) const = default;
  void transfer(auto& archive) { archive(x, y); }
};

struct Box {
  float left = 0;
  float top = 0;
  float right = 0;
  float bottom = 0;

  bool operator==(const Box&) const = default;
  void transfer(auto& archive) { archive(left, top, right, bottom); }
};

constexpr double to_radians(double degrees) { return degrees * std::numbers::pi / 180; }
constexpr double to_degrees(double radians) { return radians * 180 / std::numbers::pi; }

}  // namespace windlass::engine
