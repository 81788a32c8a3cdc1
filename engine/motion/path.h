#pragma once

#include <vector>

#include "engine/assets/asset_table.h"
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

  bool operator==(const Path& other) const { return definition_ == other.definition_; }
  void transfer(vm::Archive& archive);

 private:
  struct Station {
    formats::PathPoint point;
    float distance = 0;
  };

  /// Straight pieces, worked out when first needed.
  const std::vector<Station>& course() const;

  formats::Path definition_;
  mutable std::vector<Station> course_;
};

/// A path that is reached through a table that is not const counts as changed by the game, and no
/// longer follows a live reload. So what only reads takes `const Paths&`.
class Paths : public AssetTopic<PathId, Path, formats::Path> {
 public:
  explicit Paths(vm::Host& host);

  /// Null if there is none.
  const Path* find(PathId id) const { return AssetTopic::find(id); }
  Path* find(PathId id) { return AssetTopic::find(id) != nullptr ? &edit(id) : nullptr; }
  /// Raises a ScriptError if there is none.
  const Path& at(PathId id) const;
  Path& at(PathId id);
  /// Gives it a name.
  PathId add(Path path);

  void transfer(vm::Archive& archive) override;
};

/// Moves an instance one step along its path. Returns whether it reached an end.
bool follow_path(Game& game, Instance& instance);

}  // namespace windlass::engine
