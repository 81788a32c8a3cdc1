#pragma once

#include <box2d/b2_math.h>

#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/geometry.h"

class b2Body;
class b2Fixture;

namespace windlass::vm {
class Archive;
}

/// Rejects what is not finite.
void transfer(windlass::vm::Archive& archive, b2Vec2& vector);

namespace windlass::engine {

/// Box2D ends the process on a number that it cannot work with, so all that it is given passes
/// through these. NaN becomes 0.
float bounded(double number, double limit = 1e9);
float bounded_positive(double number, double limit = 1e9);
/// In metres. A float cannot hold a contact's tolerance much farther out.
b2Vec2 bounded_place(double x, double y);

/// A shape and its material. Its lengths are pixels until it is bound, and metres from then on.
struct Fixture {
  static constexpr std::string_view noun = "fixture";
  enum class Shape : std::uint8_t { None, Circle, Box, Polygon, Edge, Chain, Loop };

  /// In metres and in the body's own space.
  Fixture bound(float metres_per_pixel, Point offset) const;
  /// Of a bound fixture: why Box2D cannot take it, or nothing.
  std::string_view flaw() const;
  /// It must have no flaw. A chain becomes one part for each link.
  std::vector<b2Fixture*> attach_to(b2Body& body) const;
  void apply_material(b2Fixture& part) const;

  void transfer(vm::Archive& archive);

  Shape shape = Shape::None;
  /// Of a circle or a box. A circle's radius is `half_size.x`.
  Point centre;
  Point half_size;
  std::vector<Point> points;

  float density = 0;
  float friction = 0.2F;
  float restitution = 0;
  bool sensor = false;
  std::int32_t group = 0;

  // These go to the body, if this is its first fixture.
  float linear_damping = 0;
  float angular_damping = 0;
  bool awake = true;
  bool kinematic = false;
};

}  // namespace windlass::engine
