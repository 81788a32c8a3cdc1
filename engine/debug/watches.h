#pragma once

#include <optional>

#include "engine/debug/inspection.h"

namespace windlass::engine {

/// A value that has been pinned.
struct Watch {
  static constexpr std::size_t history_length = 240;

  ValuePath path;
  /// Its number at the end of each recent frame, oldest first.
  std::vector<float> history;
  /// What it is put back to between frames.
  std::optional<vm::Value> frozen;
  bool stops_on_change = false;
  /// What the debugger saw last.
  vm::Value seen;
};

class Watches {
 public:
  explicit Watches(Game& game) : game_(game) {}

  /// Null if the path is not pinned.
  Watch* find(const ValuePath& path);
  /// Gives the watch that is there, or a new one.
  Watch& pin(const ValuePath& path);
  void unpin(const ValuePath& path);
  /// Holds a variable at the value that it has. An array or a struct cannot be frozen.
  void freeze(const ValuePath& path, bool frozen);
  void stop_on_change(const ValuePath& path, bool stops);
  /// Changes a value from outside: a frozen one stays at the new value, and no debugger stops.
  bool assign(const ValuePath& path, const vm::Value& value);

  /// Puts the frozen values back and extends the histories.
  void end_frame();
  /// Takes the values as they are now for unchanged, as after loading a state.
  void accept_changes();
  bool any_stops_on_change() const;
  /// Says how a watch with `stops_on_change` has changed since the last call, if one has.
  std::optional<std::string> take_change();

  const std::vector<Watch>& all() const { return watches_; }

 private:
  Game& game_;
  std::vector<Watch> watches_;
};

}  // namespace windlass::engine
