#include "engine/physics/fixture.h"

#include <box2d/box2d.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "vm/core/archive.h"

void transfer(windlass::vm::Archive& archive, b2Vec2& vector) {
  archive(vector.x, vector.y);
  if (archive.loading() && !vector.IsValid()) {
    archive.reject("a physics vector that is not finite");
  }
}

namespace windlass::engine {
namespace {

constexpr double farthest_metres = 1e5;
constexpr float shortest_metres = 2 * b2_linearSlop;

b2Vec2 vector_of(Point point) { return {point.x, point.y}; }

bool apart(Point a, Point b) { return b2Distance(vector_of(a), vector_of(b)) > shortest_metres; }

/// The radius of a circle that fits the largest triangle among the points, give or take.
float polygon_girth(const std::vector<Point>& points) {
  float widest = 0;
  for (const Point a : points) {
    for (const Point b : points) {
      for (const Point c : points) {
        const b2Vec2 first = vector_of(b) - vector_of(a);
        const b2Vec2 second = vector_of(c) - vector_of(a);
        if (apart(a, b) && apart(b, c) && apart(a, c)) {
          widest = std::max(widest, b2Cross(first, second) / (first.Length() + second.Length()));
        }
      }
    }
  }
  return widest;
}

/// Box2D subtracts the square of the distance from the inertia, and something must be left.
bool too_small_for_its_place(float size, Point place) {
  return !(size > 1e-3F) || size * 500 < vector_of(place).Length();
}

}  // namespace

float bounded(double number, double limit) {
  return std::isnan(number) ? 0 : static_cast<float>(std::clamp(number, -limit, limit));
}

float bounded_positive(double number, double limit) {
  return std::max(bounded(number, limit), 0.0F);
}

b2Vec2 bounded_place(double x, double y) {
  return {bounded(x, farthest_metres), bounded(y, farthest_metres)};
}

Fixture Fixture::bound(float metres_per_pixel, Point offset) const {
  const auto scaled = [&](Point point, Point shift) {
    const b2Vec2 place = bounded_place((point.x + shift.x) * metres_per_pixel,
                                       (point.y + shift.y) * metres_per_pixel);
    return Point{place.x, place.y};
  };
  Fixture result = *this;
  result.centre = scaled(centre, offset);
  result.half_size = scaled({std::abs(half_size.x), std::abs(half_size.y)}, {});
  result.points.clear();
  for (const Point point : points) {
    const Point place = scaled(point, offset);
    if (result.points.empty() || apart(result.points.back(), place)) {
      result.points.push_back(place);
    }
  }
  if (shape == Shape::Loop && result.points.size() > 1 &&
      !apart(result.points.front(), result.points.back())) {
    result.points.pop_back();
  }
  return result;
}

std::string_view Fixture::flaw() const {
  constexpr std::string_view too_small = "its shape is too small";
  switch (shape) {
    case Shape::Circle: return too_small_for_its_place(half_size.x, centre) ? too_small : "";
    case Shape::Box:
      return std::min(half_size.x, half_size.y) > 1e-3F &&
                     !too_small_for_its_place(std::max(half_size.x, half_size.y), centre)
                 ? ""
                 : too_small;
    case Shape::Polygon:
      if (points.size() < 3 || points.size() > b2_maxPolygonVertices) {
        return "a polygon has from 3 to 8 points";
      }
      return too_small_for_its_place(polygon_girth(points), density > 0 ? points[0] : Point())
                 ? too_small
                 : "";
    case Shape::Edge:
    case Shape::Chain:
    case Shape::Loop:
      if (points.size() < (shape == Shape::Loop ? 3U : 2U)) {
        return "it has too few points";
      }
      return std::adjacent_find(points.begin(), points.end(),
                                [](Point a, Point b) { return !apart(a, b); }) != points.end()
                 ? too_small
                 : "";
    default: return "it has no shape";
  }
}

std::vector<b2Fixture*> Fixture::attach_to(b2Body& body) const {
  b2FixtureDef definition;
  definition.isSensor = sensor;
  definition.filter.groupIndex = static_cast<std::int16_t>(group);
  std::vector<b2Fixture*> parts;
  const auto attach = [&](const b2Shape& part) {
    definition.shape = &part;
    apply_material(*parts.emplace_back(body.CreateFixture(&definition)));
  };
  if (shape == Shape::Circle) {
    b2CircleShape circle;
    circle.m_p = vector_of(centre);
    circle.m_radius = half_size.x;
    attach(circle);
  } else if (shape == Shape::Box) {
    b2PolygonShape box;
    box.SetAsBox(half_size.x, half_size.y, vector_of(centre), 0);
    attach(box);
  } else if (shape == Shape::Polygon) {
    std::array<b2Vec2, b2_maxPolygonVertices> corners{};
    std::transform(points.begin(), points.end(), corners.begin(), vector_of);
    b2PolygonShape polygon;
    polygon.Set(corners.data(), static_cast<int>(points.size()));
    attach(polygon);
  } else {
    // Box2D's own chains are solid from one side only, and GameMaker's from both.
    for (std::size_t i = 0; i < points.size() - (shape == Shape::Loop ? 0 : 1); ++i) {
      b2EdgeShape edge;
      edge.SetTwoSided(vector_of(points[i]), vector_of(points[(i + 1) % points.size()]));
      attach(edge);
    }
  }
  if (density > 0) {
    body.ResetMassData();
  }
  return parts;
}

void Fixture::apply_material(b2Fixture& part) const {
  part.SetDensity(density > 0 ? std::clamp(density, 1e-6F, 1e6F) : 0);
  part.SetFriction(bounded_positive(friction, 1e6));
  part.SetRestitution(bounded_positive(restitution, 1e3));
}

void Fixture::transfer(vm::Archive& archive) {
  archive(shape, centre, half_size, points, density, friction, restitution, sensor, group,
          linear_damping, angular_damping, awake, kinematic);
}

}  // namespace windlass::engine
