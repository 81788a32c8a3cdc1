#pragma once

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

namespace windlass::vm::bacvm {

/// The stack of scopes, kept name by name, so that a lookup does not depend on its depth.
class Scopes {
 public:
  std::uint64_t depth() const { return depth_; }
  std::size_t memory_used() const { return variables_.size() * 96; }

  /// 0 for a name that no scope has.
  double get(std::uint32_t name) const { return has(name) ? bindings_[name].back().value : 0; }
  /// In the newest scope.
  void set(std::uint32_t name, double value) {
    if (has(name) && bindings_[name].back().depth == depth_) {
      bindings_[name].back().value = value;
    } else {
      add(name, value);
    }
  }
  void erase(std::uint32_t name);

  void open() { ++depth_; }
  /// Each of the newest scope's variables overwrites the one that it shadowed.
  void close();

  /// Calls `visit(name, depth, value)` for each variable.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (std::uint32_t name = 0; name < bindings_.size(); ++name) {
      for (const Binding& binding : bindings_[name]) {
        visit(name, binding.depth, binding.value);
      }
    }
  }

 private:
  struct Binding {
    std::uint64_t depth;
    double value;
  };

  bool has(std::uint32_t name) const { return name < bindings_.size() && !bindings_[name].empty(); }
  void add(std::uint32_t name, double value);

  /// For each name, the oldest first.
  std::vector<std::vector<Binding>> bindings_;
  /// The depth and name of every binding.
  std::set<std::pair<std::uint64_t, std::uint32_t>> variables_;
  std::uint64_t depth_ = 0;
};

}  // namespace windlass::vm::bacvm
