#pragma once

#include <map>
#include <vector>

#include "vm/core/context.h"
#include "vm/core/value.h"

namespace windlass::engine {

class Game;

/// A timer that calls a function. The enums are numbered as GML's constants.
struct TimeSource {
  enum class Unit : std::int32_t { Seconds, Frames };
  enum class Expiry : std::int32_t { Nearest, After };
  enum class State : std::int32_t { Initial, Active, Paused, Stopped };

  struct Settings {
    double period = 1;
    Unit unit = Unit::Seconds;
    vm::Value callback;
    std::vector<vm::Value> arguments;
    /// Negative is for ever.
    std::int32_t repetitions = 1;
    Expiry expiry = Expiry::After;

    void transfer(auto& archive) {
      archive(period, unit, callback, arguments, repetitions, expiry);
    }
  };

  Settings settings;
  std::int32_t parent = -1;
  State state = State::Initial;
  /// In the unit of the period.
  double elapsed = 0;
  std::int32_t remaining = 1;
  std::int32_t completed = 0;

  void reset();
  void transfer(auto& archive) { archive(settings, parent, state, elapsed, remaining, completed); }
};

class TimeSources : public vm::Topic {
 public:
  static constexpr std::int32_t global_root = 0;
  static constexpr std::int32_t game_root = 1;
  /// The parent of what `call_later` makes. Those are destroyed when they finish.
  static constexpr std::int32_t later_root = 2;

  TimeSources();

  /// Null if there is none.
  TimeSource* find(std::int32_t id);
  /// Raises a ScriptError if there is no such parent.
  std::int32_t add(std::int32_t parent, TimeSource::Settings settings);
  std::vector<std::int32_t> children(std::int32_t id) const;
  /// The source and all below it, oldest first.
  std::vector<std::int32_t> tree(std::int32_t id) const;
  void destroy_tree(std::int32_t id);

  void advance(Game& game);
  void transfer(vm::Archive& archive) override;

 private:
  void expire(Game& game, std::int32_t id);

  /// A parent always comes before its children.
  std::map<std::int32_t, TimeSource> sources_;
  std::int32_t last_id_ = later_root;
};

/// Once a frame, between Begin Step and the alarms.
void advance_time_sources(Game& game);

}  // namespace windlass::engine
