#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "vm/core/context.h"

namespace windlass::vm {

/// GameMaker's generator, WELL512, draw for draw. A game starts with seed 0.
class Random : public Topic {
 public:
  Random() { seed(0); }
  explicit Random(Host& host);

  void seed(std::uint32_t seed);
  std::uint32_t last_seed() const { return seed_; }

  std::uint32_t next();
  /// From 0 up to but not including `limit`. One draw.
  double real(double limit) { return next() * 0x1p-32 * limit; }
  /// The bounds may come in either order. One draw.
  double range(double low, double high);
  /// Both bounds are included and may come in either order. Two draws.
  std::int64_t integer(std::int64_t low, std::int64_t high);

  /// The runner's way: eight swaps of two random places for each item.
  template <typename Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = 0; i < 8 * items.size(); ++i) {
      Item& first = items[next() % items.size()];
      std::swap(first, items[next() % items.size()]);
    }
  }

  void transfer(Archive& archive) override;

  /// Studio 1.4 spreads a seed over the state with a signed shift, and 2.3 with an unsigned one.
  bool old_seeding = true;

 private:
  std::array<std::uint32_t, 16> words_{};
  std::uint32_t index_ = 0;
  std::uint32_t seed_ = 0;
};

}  // namespace windlass::vm
