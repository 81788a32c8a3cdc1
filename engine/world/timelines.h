#pragma once

#include <string>
#include <vector>

#include "engine/assets/asset_table.h"
#include "formats/base/id.h"
#include "formats/datawin/objects.h"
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

    /// A script is never the same as the game's own code, so which one it is does not matter.
    bool operator==(const Moment& other) const {
      return step == other.step && code == other.code && script.is_undefined() &&
             other.script.is_undefined();
    }
    void transfer(auto& archive) { archive(step, code, script); }
  };

  std::int32_t last_step() const { return moments.empty() ? 0 : moments.back().step; }
  bool operator==(const Timeline&) const = default;
  void transfer(auto& archive) { archive(name, moments); }

  std::string name;
  /// By ascending step.
  std::vector<Moment> moments;
};

/// A timeline that is reached through a table that is not const counts as changed by the game, and
/// no longer follows a live reload. So what only reads takes `const Timelines&`.
class Timelines : public AssetTopic<TimelineId, Timeline, formats::Timeline> {
 public:
  explicit Timelines(vm::Host& host);

  /// Null if there is none.
  const Timeline* find(TimelineId id) const { return AssetTopic::find(id); }
  Timeline* find(TimelineId id) { return AssetTopic::find(id) != nullptr ? &edit(id) : nullptr; }
  /// Raises a ScriptError if there is none.
  const Timeline& at(TimelineId id) const;
  Timeline& at(TimelineId id);
  TimelineId add();
  bool empty() const { return size() == 0; }

  void transfer(vm::Archive& archive) override;

 private:
  static Timeline from_record(const formats::Timeline& record);
};

/// Runs the moments that each instance's timeline passes in this step.
void advance_timelines(Game& game);

}  // namespace windlass::engine
