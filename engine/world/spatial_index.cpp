#include "engine/world/spatial_index.h"

namespace windlass::engine {
namespace {

constexpr std::int32_t cell_bits = 6;
/// An instance that covers more cells than this is tested by every search instead.
constexpr std::int64_t max_cells_filed = 64;

std::int32_t cell_at(float coordinate) {
  constexpr float reach = 1e9F;
  // Written so that NaN lands in a cell too.
  const float bounded = coordinate > -reach ? std::min(coordinate, reach) : -reach;
  const auto whole = static_cast<std::int32_t>(bounded);
  return (whole - (bounded < static_cast<float>(whole) ? 1 : 0)) >> cell_bits;
}

}  // namespace

SpatialIndex::Cells SpatialIndex::cells_of(const Box& box) {
  const std::int32_t column = cell_at(box.left);
  const std::int32_t row = cell_at(box.top);
  return {column, row, std::max(column, cell_at(box.right)), std::max(row, cell_at(box.bottom))};
}

void SpatialIndex::insert(Instance& instance) {
  instance.index_entry.index = this;
  instance.index_entry.stale = true;
  note_move(instance);
}

void SpatialIndex::erase(Instance& instance) {
  unfile(instance);
  instance.index_entry.index = nullptr;
}

void SpatialIndex::forget_erased() {
  std::erase_if(moved_, [](Instance* instance) {
    instance->index_entry.queued = instance->index_entry.index != nullptr;
    return !instance->index_entry.queued;
  });
}

template <typename Visit>
void SpatialIndex::for_each_place(Instance& instance, Visit visit) {
  const Instance::IndexEntry& entry = instance.index_entry;
  for (std::int32_t row = entry.first_row; row <= entry.last_row; ++row) {
    for (std::int32_t column = entry.first_column; column <= entry.last_column; ++column) {
      std::vector<Filed>& bucket = buckets_[bucket_of(column, row)];
      visit(bucket, *std::ranges::find(bucket, &instance, &Filed::instance));
    }
  }
}

void SpatialIndex::file(Instance& instance, const Box& box) {
  const Cells cells = cells_of(box);
  Instance::IndexEntry& entry = instance.index_entry;
  if (entry.filed && entry.first_column == cells.first_column &&
      entry.first_row == cells.first_row && entry.last_column == cells.last_column &&
      entry.last_row == cells.last_row) {
    if (!entry.oversized) {
      for_each_place(instance, [&](std::vector<Filed>&, Filed& filed) { filed.box = box; });
    }
    return;
  }
  unfile(instance);
  entry.filed = true;
  entry.oversized = cells.count() > max_cells_filed;
  entry.first_column = cells.first_column;
  entry.first_row = cells.first_row;
  entry.last_column = cells.last_column;
  entry.last_row = cells.last_row;
  if (entry.oversized) {
    oversized_.push_back(&instance);
    return;
  }
  buckets_.resize(std::size_t{side} * side);
  for (std::int32_t row = cells.first_row; row <= cells.last_row; ++row) {
    for (std::int32_t column = cells.first_column; column <= cells.last_column; ++column) {
      buckets_[bucket_of(column, row)].push_back(
          {box, &instance, cells.first_column, cells.first_row});
    }
  }
}

void SpatialIndex::unfile(Instance& instance) {
  Instance::IndexEntry& entry = instance.index_entry;
  if (!std::exchange(entry.filed, false)) {
    return;
  }
  if (entry.oversized) {
    std::erase(oversized_, &instance);
    return;
  }
  for_each_place(instance, [](std::vector<Filed>& bucket, Filed& filed) {
    filed = bucket.back();
    bucket.pop_back();
  });
}

}  // namespace windlass::engine
