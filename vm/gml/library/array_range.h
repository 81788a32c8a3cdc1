#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "vm/core/host.h"

namespace windlass::vm {

/// The `offset` and `length` that modern built-ins take. A negative offset counts from the end, a
/// negative length walks backwards, and either may be infinite.
struct ArrayRange {
  using Bound = std::optional<double>;

  /// `clamps` is Behaviour::clamps_offsets.
  ArrayRange(std::size_t size, Bound offset, Bound length, bool clamps = false) {
    const auto items = static_cast<double>(size);
    const double start = whole(offset.value_or(0));
    const double wanted = whole(length.value_or(items));
    backwards = wanted < 0;
    const double place = start < 0 ? items + start : start;
    if (size == 0 || (!clamps && (place < 0 || place >= items))) {
      return;
    }
    const double from = std::clamp(place, 0.0, items - 1);
    first = static_cast<std::size_t>(from);
    count = static_cast<std::size_t>(
        std::min({std::abs(wanted), backwards ? from + 1 : items - from, items}));
  }

  ArrayRange(const Host& host, std::size_t size, Bound offset, Bound length)
      : ArrayRange(size, offset, length, host.behaviour.clamps_offsets) {}

  /// The index of the range's item number `step`.
  std::size_t operator[](std::size_t step) const { return backwards ? first - step : first + step; }
  std::size_t lowest() const { return backwards && count > 0 ? first + 1 - count : first; }

  std::vector<Value> pick(const std::vector<Value>& items) const {
    std::vector<Value> picked(count);
    for (std::size_t step = 0; step < count; ++step) {
      picked[step] = items[(*this)[step]];
    }
    return picked;
  }

  /// Writes results over the start of the range, as far as it still exists, and counts them.
  std::size_t put(std::vector<Value>& items, std::vector<Value> results) const {
    for (std::size_t step = 0; step < results.size(); ++step) {
      if ((*this)[step] < items.size()) {
        items[(*this)[step]] = std::move(results[step]);
      }
    }
    return results.size();
  }

  static double whole(double number) { return std::isnan(number) ? 0 : std::trunc(number); }

  std::size_t first = 0;
  std::size_t count = 0;
  bool backwards = false;
};

}  // namespace windlass::vm
