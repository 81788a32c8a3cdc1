#pragma once

#include <deque>
#include <map>
#include <unordered_map>
#include <vector>

#include "vm/core/binding.h"
#include "vm/gml/library/handle_table.h"

// The ds_* family.
namespace windlass::vm {

/// A marked item is the handle of a map or a list, which is encoded and destroyed with its holder.
enum class DsMark : std::uint8_t { None, Map, List };

struct DsItem {
  Value value;
  DsMark mark = DsMark::None;

  void transfer(Archive& archive) { archive(value, mark); }
};

struct DsList {
  static constexpr std::string_view noun = "list";

  std::vector<DsItem> items;

  void add(Value value) { items.push_back({std::move(value)}); }
  void transfer(Archive& archive) { archive(items); }
};

/// Hashed for look-ups. The runner's order of keys is worked out only for a map that is walked.
class DsMap {
 public:
  static constexpr std::string_view noun = "map";

  struct Entry : DsItem {
    std::uint64_t age = 0;
  };
  using Pair = std::pair<const Value, Entry>;

  DsMap() = default;
  DsMap(DsMap&&) = default;
  DsMap& operator=(DsMap&&) = default;

  /// Null if there is no such key.
  DsItem* find(const Value& key);
  /// Adds or replaces.
  void set(const Value& key, Value value, DsMark mark = DsMark::None);
  void erase(const Value& key);
  std::size_t size() const { return entries_.size(); }
  /// Appends the items that are marked.
  void collect_marked(std::vector<DsItem>& found) const;

  /// Every pair in the runner's order, under a rank that means nothing else.
  const std::map<std::uint64_t, const Pair*>& ordered();
  /// The key after or before another, or undefined.
  Value neighbour(const Value& key, bool forwards);

  void transfer(Archive& archive);

 private:
  struct Hash {
    std::size_t operator()(const Value& key) const;
  };
  struct Equal {
    bool operator()(const Value& a, const Value& b) const;
  };

  std::unordered_map<Value, Entry, Hash, Equal> entries_;
  /// Either empty or complete.
  std::map<std::uint64_t, const Pair*> order_;
  std::uint64_t next_age_ = 0;
};

class DsGrid {
 public:
  static constexpr std::string_view noun = "grid";

  int width() const { return width_; }
  int height() const { return height_; }
  bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width_ && y < height_; }
  /// The caller has checked `contains`.
  Value& at(int x, int y) { return cells_[static_cast<std::size_t>(y) * width_ + x]; }
  /// Row by row.
  std::span<Value> cells() { return cells_; }
  /// Keeps what still fits. New cells hold 0.
  void resize(int width, int height);

  void transfer(Archive& archive);

 private:
  int width_ = 0;
  int height_ = 0;
  std::vector<Value> cells_;
};

struct DsStack {
  static constexpr std::string_view noun = "stack";

  std::vector<Value> items;

  void transfer(Archive& archive) { archive(items); }
};

struct DsQueue {
  static constexpr std::string_view noun = "queue";

  std::deque<Value> items;

  void transfer(Archive& archive) { archive(items); }
};

struct DsPriority {
  static constexpr std::string_view noun = "priority queue";

  /// Side by side, and in no order.
  std::vector<Value> items;
  std::vector<Value> priorities;

  void transfer(Archive& archive);
};

/// Reached through `host.topic<Structures>()`. `maps.add()` makes a map and gives its handle.
class Structures : public Topic {
 public:
  HandleTable<DsList> lists;
  HandleTable<DsMap> maps;
  HandleTable<DsGrid> grids;
  HandleTable<DsStack> stacks;
  HandleTable<DsQueue> queues;
  HandleTable<DsPriority> priorities;
  /// Searches and sorts take numbers this close for equal.
  double precision = 1e-7;

  /// These also destroy what is marked inside, and ignore a handle that names nothing.
  void destroy_map(std::int32_t handle) { destroy({{handle, DsMark::Map}}); }
  void destroy_list(std::int32_t handle) { destroy({{handle, DsMark::List}}); }
  /// Destroys what the marked ones among these items name.
  void destroy(std::vector<DsItem> items);

  void transfer(Archive& archive) override {
    archive(lists, maps, grids, stacks, queues, priorities, precision);
  }
};

}  // namespace windlass::vm
