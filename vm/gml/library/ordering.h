#pragma once

#include <functional>
#include <vector>

#include "vm/core/value.h"

namespace windlass::vm {

/// Below zero if `a` belongs before `b`, and above if after. Ascending, numbers come before
/// strings, and those before all else.
int sort_order(const Value& a, const Value& b, bool ascending);

using IndexOrder = std::function<int(std::size_t, std::size_t)>;

/// The numbers below `count`, sorted with ties left as the runner leaves them: games that sort by
/// depth show that order. It is safe with a script's comparison that contradicts itself.
std::vector<std::size_t> sorted_indexes(std::size_t count, const IndexOrder& order);

template <typename T, typename Order>
void sort_items(std::vector<T>& items, Order order) {
  std::vector<T> sorted;
  sorted.reserve(items.size());
  for (const std::size_t index : sorted_indexes(
           items.size(), [&](std::size_t a, std::size_t b) { return order(items[a], items[b]); })) {
    sorted.push_back(std::move(items[index]));
  }
  items = std::move(sorted);
}

}  // namespace windlass::vm
