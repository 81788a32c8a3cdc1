#pragma once

#include <memory>
#include <vector>

#include "engine/world/roster.h"

namespace windlass::engine {

class Game;

/// A shape to test against instances.
struct Probe {
  enum class Shape : std::uint8_t { Point, Rectangle, Ellipse, Line };

  Shape shape = Shape::Point;
  Point from;
  Point to;
  /// Whether to test an instance's mask and not only its box.
  bool precise = true;
  const Instance* ignored = nullptr;
};

/// Answers which instances touch what. Where several do, the oldest comes first; for `all`, the
/// first in the room's order. Targets have been through `resolve_target`.
class Collisions {
 public:
  explicit Collisions(Game& game);
  ~Collisions();

  /// As `bbox_left` and its fellows give it.
  Box box(Instance& instance);
  bool touching(Instance& first, Instance& second);
  bool touches(const Probe& probe, Instance& instance);

  /// What `instance` would touch if it stood at `position`.
  Instance* first_at(Instance& instance, Point position, Target target, bool solid_only = false);
  std::vector<Instance*> all_at(Instance& instance, Point position, Target target);
  Instance* first(const Probe& probe, Target target);
  std::vector<Instance*> all(const Probe& probe, Target target);

  /// To be called after a sprite's size, origin or mask has changed.
  void sprites_changed();

  SpatialIndex& index() { return *index_; }

 private:
  Game& game_;
  std::unique_ptr<SpatialIndex> index_;
};

}  // namespace windlass::engine
