#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/base/id.h"
#include "vm/core/context.h"
#include "vm/core/value.h"

namespace windlass::engine {

class Game;

struct Timeline {
  /// The game's own code, or a script that was added.
  struct Moment {
    std::int32_t step = 0;
    CodeId code;
    vm::Value script;

    void transfer(auto& archive) { archive(step, code, script); }
  };

  std::int32_t last_step() const { return moments.empty() ? 0 : moments.back().step; }
  void transfer(auto& archive) { archive(name, moments); }

  std::string name;
  /// By ascending step.
  std::vector<Moment> moments;
};

class Timelines : public vm::Topic {
 public:
  explicit Timelines(vm::Host& host);

  /// Null if there is none.
  Timeline* find(TimelineId id);
  /// Raises a ScriptError if there is none.
  Timeline& at(TimelineId id);
  TimelineId add();
  void remove(TimelineId id);
  bool empty() const { return timelines_.empty(); }

  void transfer(vm::Archive& archive) override;

 private:
  std::vector<std::optional<Timeline>> timelines_;
};

/// Runs the moments that each instance's timeline passes in this step.
void advance_timelines(Game& game);

}  // namespace windlass::engine
