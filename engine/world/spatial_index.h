#pragma once

#include <algorithm>
#include <vector>

#include "engine/world/fetch.h"
#include "engine/world/instance.h"

namespace windlass::engine {

/// A grid that finds the instances near a box. It wraps around, so it has no bounds, and it files
/// moved instances only when asked, so that a game which never needs it pays nothing.
class SpatialIndex {
 public:
  struct Cells {
    std::int32_t first_column = 0, first_row = 0, last_column = 0, last_row = 0;

    std::int64_t count() const {
      return std::int64_t{last_column - first_column + 1} * (last_row - first_row + 1);
    }
  };

  static Cells cells_of(const Box& box);

  void insert(Instance& instance);
  void erase(Instance& instance);
  void note_move(Instance& instance) {
    if (!std::exchange(instance.index_entry.queued, true)) {
      moved_.push_back(&instance);
    }
  }
  /// To be called before an erased instance is freed.
  void forget_erased();

  /// Files those who moved. `box_of` gives an instance's box.
  template <typename BoxOf>
  void update(BoxOf box_of) {
    for (std::size_t i = 0; i < moved_.size(); ++i) {
      fetch_ahead(i, moved_.size(), [&](std::size_t place) { return moved_[place]; });
      Instance* instance = moved_[i];
      instance->index_entry.queued = false;
      if (instance->index_entry.index != nullptr) {
        file(*instance, box_of(*instance));
      }
    }
    moved_.clear();
  }

  /// Visits once each instance that may touch the area, in no particular order. `cells` are the
  /// area's.
  template <typename Visit>
  void for_each_near(const Box& area, const Cells& cells, Visit visit) const {
    for (Instance* instance : oversized_) {
      visit(*instance);
    }
    if (buckets_.empty()) {
      return;
    }
    for (std::int32_t row = cells.first_row; row <= cells.last_row; ++row) {
      for (std::int32_t column = cells.first_column; column <= cells.last_column; ++column) {
        for (const Filed& filed : buckets_[bucket_of(column, row)]) {
          // Only in the first cell that both cover.
          if (within_a_pixel(area, filed.box) &&
              column == std::max(filed.first_column, cells.first_column) &&
              row == std::max(filed.first_row, cells.first_row)) {
            visit(*filed.instance);
          }
        }
      }
    }
  }

  /// For a walk that is at `place` of `count` instances, which `at` gives. Each link from an
  /// instance to its buckets' contents is fetched a few places before it is followed.
  template <typename At>
  void fetch_ahead(std::size_t place, std::size_t count, At at) const {
    constexpr std::size_t lead = 4;
    if (count < large_crowd || place + 3 * lead >= count || buckets_.empty()) {
      return;
    }
    fetch_instance(*at(place + 3 * lead));
    for_corners(*at(place + 2 * lead), [](const std::vector<Filed>& bucket) { fetch(&bucket); });
    for_corners(*at(place + lead), [](const std::vector<Filed>& bucket) {
      for (const std::size_t offset : {0, 2, 4}) {
        fetch(bucket.data() + std::min(offset, bucket.size()));
      }
    });
  }

  /// A search must not be wider than the grid, or it would meet its buckets twice.
  static bool can_search(const Cells& cells) {
    return cells.last_column - cells.first_column < side / 2 &&
           cells.last_row - cells.first_row < side / 2;
  }

 private:
  /// Has a copy of the box, so that a search need not fetch the instances that it passes over.
  struct Filed {
    Box box;
    Instance* instance;
    std::int32_t first_column, first_row;
  };

  static constexpr std::int32_t side = 128;

  static std::size_t bucket_of(std::int32_t column, std::int32_t row) {
    return (row & (side - 1)) * side + (column & (side - 1));
  }
  template <typename Visit>
  void for_corners(const Instance& instance, Visit visit) const {
    const Instance::IndexEntry& entry = instance.index_entry;
    visit(buckets_[bucket_of(entry.first_column, entry.first_row)]);
    visit(buckets_[bucket_of(entry.last_column, entry.last_row)]);
  }
  /// One branch in place of four, which in a crowd would each go either way.
  static bool within_a_pixel(const Box& a, const Box& b) {
    return (int{a.left <= b.right + 1} & int{b.left <= a.right + 1} & int{a.top <= b.bottom + 1} &
            int{b.top <= a.bottom + 1}) != 0;
  }
  void file(Instance& instance, const Box& box);
  /// Calls `visit(bucket, filed)` for each place where an instance is filed.
  template <typename Visit>
  void for_each_place(Instance& instance, Visit visit);
  void unfile(Instance& instance);

  std::vector<std::vector<Filed>> buckets_;
  std::vector<Instance*> oversized_;
  std::vector<Instance*> moved_;
};

}  // namespace windlass::engine
