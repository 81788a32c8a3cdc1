#pragma once

#include <string>
#include <vector>

#include "formats/base/id.h"
#include "formats/datawin/common.h"

namespace windlass::formats {

enum class EventType : std::int32_t {
  Create,
  Destroy,
  Alarm,
  Step,
  Collision,
  Keyboard,
  Mouse,
  Other,
  Draw,
  KeyPress,
  KeyRelease,
  Trigger,
  CleanUp,
  Gesture,
  PreCreate,
};
inline constexpr std::size_t event_type_count = 15;

struct Event {
  EventType type = EventType::Create;
  /// The alarm, key or kind; for a collision, the other object.
  std::int32_t number = 0;
  CodeId code;
  /// The action record around `code`.
  Origin action;

  bool operator==(const Event&) const = default;
};

struct PhysicsProperties {
  enum class Shape : std::uint32_t { Circle, Box, Polygon };
  struct Vertex {
    float x = 0, y = 0;

    bool operator==(const Vertex&) const = default;
  };

  bool enabled = false;
  bool sensor = false;
  Shape shape = Shape::Circle;
  float density = 0.5F;
  float restitution = 0.1F;
  std::int32_t group = 0;
  float linear_damping = 0.1F;
  float angular_damping = 0.1F;
  float friction = 0.2F;
  bool awake = true;
  bool kinematic = false;
  std::vector<Vertex> vertices;

  bool operator==(const PhysicsProperties&) const = default;
};

struct Object {
  std::string name;
  SpriteId sprite;
  SpriteId mask;
  ObjectId parent;
  bool visible = true;
  bool solid = false;
  bool persistent = false;
  std::int32_t depth = 0;
  PhysicsProperties physics;
  std::vector<Event> events;
  bool managed = true;
  /// How many types of event the record lists; 0 for as many as the game's version has.
  std::uint32_t listed_event_types = 0;

  bool operator==(const Object&) const = default;
};

struct Timeline {
  struct Moment {
    std::int32_t step = 0;
    CodeId code;
    Origin action;

    bool operator==(const Moment&) const = default;
  };

  std::string name;
  std::vector<Moment> moments;

  bool operator==(const Timeline&) const = default;
};

struct PathPoint {
  float x = 0, y = 0, speed = 100;

  bool operator==(const PathPoint&) const = default;
};

struct Path {
  std::string name;
  bool smooth = false;
  bool closed = true;
  std::int32_t precision = 4;
  std::vector<PathPoint> points;

  bool operator==(const Path&) const = default;
};

}  // namespace windlass::formats
