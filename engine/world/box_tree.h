#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "engine/world/instance.h"

namespace windlass::engine {

/// An R-tree of instances (Guttman, 1984) with his quadratic split and two to six branches a node.
/// Studio 2's runner reports collisions in the order of such a tree, so ties are broken, and
/// branches are moved, in the way that gives its answers.
class BoxTree {
 public:
  BoxTree() { clear(); }

  void clear();
  std::size_t size() const { return size_; }
  /// The instance must not be in the tree.
  void insert(Instance& instance, const Box& box);
  /// Does nothing if it is not in the tree.
  void remove(Instance& instance);

  /// Calls `visit` for those whose box reaches the area, until it returns true, and gives that one.
  template <typename Visit>
  Instance* find_if(const Box& area, Visit visit) const {
    return find_below(root_, area, visit);
  }

  /// The tree as numbers, from the root down: a node's height and number of branches, then each
  /// branch, which in a leaf is an instance's id and the bits of its box.
  std::vector<std::int32_t> outline() const;
  /// Returns false, with the tree left empty, if the outline is not that of a tree.
  bool rebuild(const std::vector<std::int32_t>& outline,
               const std::function<Instance*(InstanceId)>& find);

 private:
  static constexpr int max_branches = 6;
  static constexpr int min_branches = 2;
  static constexpr std::int32_t no_node = -1;

  struct Branch {
    Box box;
    /// A leaf's branches lead to instances, and all others to nodes.
    Instance* instance = nullptr;
    std::int32_t child = no_node;
  };
  struct Node {
    /// 0 for a leaf.
    std::int32_t height = 0;
    std::int32_t parent = no_node;
    std::int32_t count = 0;
    std::array<Branch, max_branches> branches;
  };
  class Reader;

  template <typename Visit>
  Instance* find_below(std::int32_t index, const Box& area, Visit& visit) const {
    const Node& node = nodes_[index];
    for (int i = 0; i < node.count; ++i) {
      const Branch& branch = node.branches[i];
      if (branch.box.left > area.right || branch.box.right < area.left ||
          branch.box.top > area.bottom || branch.box.bottom < area.top) {
        continue;
      }
      Instance* found = node.height > 0           ? find_below(branch.child, area, visit)
                        : visit(*branch.instance) ? branch.instance
                                                  : nullptr;
      if (found != nullptr) {
        return found;
      }
    }
    return nullptr;
  }

  std::int32_t make_node(std::int32_t height);
  Box cover(std::int32_t node) const;
  Branch& branch_to(std::int32_t node);
  void attach(std::int32_t node, const Branch& branch);
  void detach(std::int32_t node, Branch& branch);
  std::int32_t cheapest_child(std::int32_t node, const Box& box) const;
  /// Shares a full node's branches and one more between it and a new node, which it gives.
  std::int32_t split(std::int32_t node, const Branch& extra);
  void insert_at(std::int32_t height, const Branch& branch);
  void describe(std::int32_t node, std::vector<std::int32_t>& outline) const;

  std::vector<Node> nodes_;
  std::vector<std::int32_t> unused_;
  std::int32_t root_ = no_node;
  std::size_t size_ = 0;
};

}  // namespace windlass::engine
