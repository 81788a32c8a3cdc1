#include "vm/gml/library/ordering.h"

#include <algorithm>
#include <numeric>

namespace windlass::vm {
namespace {

using IndexRun = std::span<std::size_t>;

template <typename T>
int three_way(const T& a, const T& b) {
  return a < b ? -1 : b < a ? 1 : 0;
}

int ascending_order(const Value& a, const Value& b) {
  if (a.is_number() && b.is_number()) {
    return a.holds_double() || b.holds_double() ? three_way(a.to_real(), b.to_real())
                                                : three_way(a.as_integer(), b.as_integer());
  }
  if (a.is_string() && b.is_string()) {
    return three_way(a.as_string().compare(b.as_string()), 0);
  }
  const auto rank = [](const Value& v) { return v.is_number() ? 0 : v.is_string() ? 1 : 2; };
  return rank(a) - rank(b);
}

void selection_sort(IndexRun run, const IndexOrder& order) {
  const auto less = [&](std::size_t best, std::size_t other) { return order(other, best) > 0; };
  for (; run.size() > 1; run = run.first(run.size() - 1)) {
    std::swap(*std::max_element(run.begin(), run.end(), less), run.back());
  }
}

/// Splits around the median of three, into two shorter runs that are still to be sorted.
std::pair<IndexRun, IndexRun> partition_run(IndexRun run, const IndexOrder& order) {
  const std::size_t last = run.size() - 1;
  std::size_t pivot = run.size() / 2;
  for (const auto& [a, b] :
       {std::pair<std::size_t, std::size_t>{0, pivot}, {0, last}, {pivot, last}}) {
    if (order(run[a], run[b]) > 0) {
      std::swap(run[a], run[b]);
    }
  }
  const auto side = [&](std::size_t at) { return at == pivot ? 0 : order(run[at], run[pivot]); };
  std::size_t low = 0;
  std::size_t high = last;
  while (true) {
    while (++low <= last && side(low) <= 0) {
    }
    while (--high > pivot && side(high) > 0) {
    }
    if (high < low) {
      break;
    }
    std::swap(run[low], run[high]);
    pivot = pivot == high ? low : pivot;
  }
  while (high > 0 && side(high) == 0) {
    --high;
  }
  return {run.first(high + 1), run.subspan(low)};
}

}  // namespace

int sort_order(const Value& a, const Value& b, bool ascending) {
  return ascending ? ascending_order(a, b) : ascending_order(b, a);
}

std::vector<std::size_t> sorted_indexes(std::size_t count, const IndexOrder& order) {
  std::vector<std::size_t> indexes(count);
  std::iota(indexes.begin(), indexes.end(), 0);
  for (std::vector<IndexRun> pending{indexes}; !pending.empty();) {
    const IndexRun run = pending.back();
    pending.pop_back();
    if (run.size() <= 8) {
      selection_sort(run, order);
    } else {
      const auto [lower, upper] = partition_run(run, order);
      pending.insert(pending.end(), {lower, upper});
    }
  }
  return indexes;
}

}  // namespace windlass::vm
