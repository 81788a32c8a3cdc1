#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace windlass::formats {

struct CurvePoint {
  float x = 0, value = 0;
  /// The Bezier handles, relative to the point.
  float in_x = 0, in_y = 0, out_x = 0, out_y = 0;

  bool operator==(const CurvePoint&) const = default;
};

struct CurveChannel {
  enum class Type : std::uint32_t { Linear, Smooth, Bezier };

  std::string name;
  Type type = Type::Linear;
  std::uint32_t iterations = 16;
  std::vector<CurvePoint> points;

  bool operator==(const CurveChannel&) const = default;
};

struct AnimationCurve {
  std::string name;
  std::uint32_t graph_type = 0;
  std::vector<CurveChannel> channels;

  bool operator==(const AnimationCurve&) const = default;
};

}  // namespace windlass::formats
