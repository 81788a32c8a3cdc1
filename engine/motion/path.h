#pragma once

#include <map>
#include <optional>
#include <vector>

#include "formats/datawin/objects.h"
#include "vm/core/context.h"

namespace windlass::engine {

class Game;
class Instance;

/// A path's points, and the course that they give.
class Path {
 public:
  Path() = default;
  explicit Path(formats::Path definition) : definition_(std::move(definition)) {}

  const formats::Path& definition() const { return definition_; }
  /// The definition, to be changed at once.
  formats::Path& edit() {
    course_.clear();
    return definition_;
  }
  /// Raises a ScriptError if the path is full.
  void insert_point(std::size_t index, formats::PathPoint point);
  void add_point(formats::PathPoint point) { insert_point(definition_.points.size(), point); }

  float length() const { return course().empty() ? 0 : course().back().distance; }
  /// `position` runs from 0 to 1.
  formats::PathPoint at(float position) const;

  void transfer(vm::Archive& archive);

 private:
  struct Station {
    formats::PathPoint point;
    float distance = 0;
  };

  /// Straight pieces, worked out when first needed.
  const std::vector<Station>& course() const;
  void add_station(formats::PathPoint point) const;
  void add_curve(int depth, formats::PathPoint from, formats::PathPoint control,
                 formats::PathPoint to) const;

  formats::Path definition_;
  mutable std::vector<Station> course_;
};

class Paths : public vm::Topic {
 public:
  explicit Paths(vm::Host& host) : host_(host) {}

  /// Null if there is none.
  Path* find(PathId id);
  /// Raises a ScriptError if there is none.
  Path& at(PathId id);
  PathId add(Path path);
  void remove(PathId id);

  void transfer(vm::Archive& archive) override;

 private:
  vm::Host& host_;
  /// Those that were used or added. One of the game's own that was deleted is empty.
  std::map<PathId, std::optional<Path>> paths_;
  std::int32_t next_id_ = 0;
};

/// Moves an instance one step along its path. Returns whether it reached an end.
bool follow_path(Game& game, Instance& instance);

}  // namespace windlass::engine
