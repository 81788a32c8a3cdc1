#include "engine/assets/curves.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/assets/curve_structs.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {
namespace {

struct Sample {
  double x = 0;
  double value = 0;
};

Sample sample_of(const formats::CurvePoint& point) { return {point.x, point.value}; }

Sample mix(Sample a, Sample b, double share) {
  return {a.x + (b.x - a.x) * share, a.value + (b.value - a.value) * share};
}

Sample on_bezier(const formats::CurvePoint& from, const formats::CurvePoint& to, double t) {
  const Sample leaving{from.x + from.out_x, from.value + from.out_y};
  const Sample arriving{to.x + to.in_x, to.value + to.in_y};
  const Sample middle = mix(leaving, arriving, t);
  return mix(mix(mix(sample_of(from), leaving, t), middle, t),
             mix(middle, mix(arriving, sample_of(to), t), t), t);
}

/// The centripetal Catmull-Rom spline between the inner two of four points. Distances are measured
/// with the values divided by `height`.
Sample on_spline(const std::array<Sample, 4>& points, double height, double share) {
  std::array<double, 4> knots{};
  for (std::size_t i = 1; i < points.size(); ++i) {
    const double distance =
        std::hypot(points[i].x - points[i - 1].x, (points[i].value - points[i - 1].value) / height);
    knots[i] = knots[i - 1] + std::max(std::sqrt(distance), 0.1);
  }
  const double t = std::lerp(knots[1], knots[2], share);
  const auto between = [&](Sample a, Sample b, std::size_t first, std::size_t last) {
    return mix(a, b, (t - knots[first]) / (knots[last] - knots[first]));
  };
  const Sample middle = between(points[1], points[2], 1, 2);
  return between(between(between(points[0], points[1], 0, 1), middle, 0, 2),
                 between(middle, between(points[2], points[3], 2, 3), 1, 3), 1, 2);
}

/// A point on the way from point `index` to the next.
Sample along(const formats::CurveChannel& channel, std::size_t index, double height, double share) {
  const std::vector<formats::CurvePoint>& points = channel.points;
  if (channel.type == formats::CurveChannel::Type::Bezier) {
    return on_bezier(points[index], points[index + 1], share);
  }
  return on_spline(
      {sample_of(points[index > 0 ? index - 1 : 0]), sample_of(points[index]),
       sample_of(points[index + 1]), sample_of(points[std::min(index + 2, points.size() - 1)])},
      height, share);
}

std::uint32_t pieces_of(const formats::CurveChannel& channel) {
  const std::uint32_t iterations = std::clamp(channel.iterations, 1U, 4096U);
  switch (channel.type) {
    case formats::CurveChannel::Type::Smooth: return iterations;
    case formats::CurveChannel::Type::Bezier: return 2 * iterations;
    default: return 1;
  }
}

}  // namespace

void CurveStructs::data_changed(const formats::GameData& before, const formats::GameData& now) {
  std::erase_if(by_asset, [&](const auto& made) {
    const auto index = static_cast<std::size_t>(made.first);
    return index >= std::min(before.curves.size(), now.curves.size()) ||
           before.curves[index] != now.curves[index];
  });
}

double evaluate_channel(const formats::CurveChannel& channel, double position) {
  const std::vector<formats::CurvePoint>& points = channel.points;
  if (points.size() < 2) {
    return points.empty() ? 0 : points[0].value;
  }
  position = std::clamp(position, 0.0, 1.0);
  std::size_t index = 0;
  while (index + 2 < points.size() && points[index + 1].x <= position) {
    ++index;
  }
  const auto [lowest, highest] = std::minmax_element(
      points.begin(), points.end(), [](const auto& a, const auto& b) { return a.value < b.value; });
  const double height = std::max(1.0F, highest->value - lowest->value);

  Sample from = sample_of(points[index]);
  Sample to = sample_of(points[index + 1]);
  const std::uint32_t pieces = pieces_of(channel);
  for (std::uint32_t piece = 1; piece < pieces; ++piece) {
    const Sample sample = along(channel, index, height, static_cast<double>(piece) / pieces);
    if (sample.x > position) {
      to = sample;
      break;
    }
    from = sample;
  }
  return to.x == from.x ? from.value : mix(from, to, (position - from.x) / (to.x - from.x)).value;
}

}  // namespace windlass::engine
