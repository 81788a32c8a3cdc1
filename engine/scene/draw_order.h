#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "engine/world/events.h"
#include "engine/world/instance.h"

namespace windlass::engine {

class Game;

/// The instances that take part in one draw event, as they were when it began.
class DrawOrder {
 public:
  /// Takes those whose object handles the event, or all if `everyone`.
  DrawOrder(Game& game, EventKey key, bool everyone);

  /// Those on no layer, which is all of them in Studio 1. Deepest first.
  struct Loose {
    float depth = 0;
    std::uint64_t order = 0;
    Instance* instance = nullptr;
  };
  const std::vector<Loose>& loose() const { return loose_; }
  std::span<Instance* const> on(LayerId layer) const;
  /// Takes in one that was made on the way, at a depth that is yet to be drawn.
  void add(Instance& instance);

 private:
  std::vector<Loose> loose_;
  std::unordered_map<std::int32_t, std::vector<Instance*>> by_layer_;
};

}  // namespace windlass::engine
