#include "engine/world/box_tree.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace windlass::engine {
namespace {

float box_area(const Box& box) { return (box.right - box.left) * (box.bottom - box.top); }

Box box_around(const Box& a, const Box& b) {
  return {std::min(a.left, b.left), std::min(a.top, b.top), std::max(a.right, b.right),
          std::max(a.bottom, b.bottom)};
}

float growth_to_hold(const Box& box, const Box& added) {
  return box_area(box_around(box, added)) - box_area(box);
}

/// Keeps NaN and infinity out of the sums.
Box finite_box(Box box) {
  constexpr float reach = 1e9F;
  for (float* edge : {&box.left, &box.top, &box.right, &box.bottom}) {
    *edge = *edge > -reach ? std::min(*edge, reach) : -reach;
  }
  return box;
}

}  // namespace

void BoxTree::clear() {
  for (const Node& node : nodes_) {
    for (int i = 0; i < node.count && node.height == 0; ++i) {
      node.branches[i].instance->tree_entry.leaf = no_node;
    }
  }
  nodes_.clear();
  unused_.clear();
  size_ = 0;
  root_ = make_node(0);
}

std::int32_t BoxTree::make_node(std::int32_t height) {
  if (unused_.empty()) {
    nodes_.push_back({height});
    return static_cast<std::int32_t>(nodes_.size() - 1);
  }
  const std::int32_t index = unused_.back();
  unused_.pop_back();
  nodes_[index].height = height;
  nodes_[index].parent = no_node;
  return index;
}

Box BoxTree::cover(std::int32_t node) const {
  const Node& covered = nodes_[node];
  Box box = covered.branches[0].box;
  for (int i = 1; i < covered.count; ++i) {
    box = box_around(box, covered.branches[i].box);
  }
  return box;
}

BoxTree::Branch& BoxTree::branch_to(std::int32_t node) {
  return *std::ranges::find(nodes_[nodes_[node].parent].branches, node, &Branch::child);
}

void BoxTree::attach(std::int32_t node, const Branch& branch) {
  nodes_[node].branches[nodes_[node].count++] = branch;
  (branch.instance != nullptr ? branch.instance->tree_entry.leaf : nodes_[branch.child].parent) =
      node;
}

void BoxTree::detach(std::int32_t node, Branch& branch) {
  branch = nodes_[node].branches[--nodes_[node].count];
}

std::int32_t BoxTree::cheapest_child(std::int32_t node, const Box& box) const {
  const Node& parent = nodes_[node];
  std::int32_t best = no_node;
  std::pair<float, float> least;
  for (int i = 0; i < parent.count; ++i) {
    const Branch& branch = parent.branches[i];
    const std::pair cost{growth_to_hold(branch.box, box), box_area(branch.box)};
    if (i == 0 || cost < least) {
      best = branch.child;
      least = cost;
    }
  }
  return best;
}

std::int32_t BoxTree::split(std::int32_t node, const Branch& extra) {
  constexpr int total = max_branches + 1;
  std::array<Branch, total> all;
  std::ranges::copy(nodes_[node].branches, all.begin());
  all.back() = extra;

  // The two that would waste the most room together start the two halves.
  std::array<int, 2> seeds{0, 1};
  float worst = -INFINITY;
  for (int i = 0; i < total; ++i) {
    for (int j = i + 1; j < total; ++j) {
      const float waste = growth_to_hold(all[i].box, all[j].box) - box_area(all[j].box);
      if (waste > worst) {
        worst = waste;
        seeds = {i, j};
      }
    }
  }
  constexpr int undecided = -1;
  std::array<int, total> half_of{};
  half_of.fill(undecided);
  half_of[seeds[0]] = 0;
  half_of[seeds[1]] = 1;
  std::array<Box, 2> covers{all[seeds[0]].box, all[seeds[1]].box};
  std::array<int, 2> sizes{1, 1};

  // Then each in turn joins a half, starting with the one that minds most which.
  while (sizes[0] + sizes[1] < total && std::max(sizes[0], sizes[1]) < total - min_branches) {
    int chosen = undecided;
    int half = 0;
    float strongest = 0;
    for (int i = 0; i < total; ++i) {
      if (half_of[i] != undecided) {
        continue;
      }
      const float lean =
          growth_to_hold(covers[1], all[i].box) - growth_to_hold(covers[0], all[i].box);
      const int preferred = lean >= 0 ? 0 : 1;
      if (chosen == undecided || std::fabs(lean) > strongest ||
          (std::fabs(lean) == strongest && sizes[preferred] < sizes[half])) {
        chosen = i;
        half = preferred;
        strongest = std::fabs(lean);
      }
    }
    half_of[chosen] = half;
    covers[half] = box_around(covers[half], all[chosen].box);
    ++sizes[half];
  }

  const std::array<std::int32_t, 2> halves{node, make_node(nodes_[node].height)};
  const int smaller = sizes[0] > sizes[1] ? 1 : 0;
  nodes_[node].count = 0;
  for (int i = 0; i < total; ++i) {
    attach(halves[half_of[i] == undecided ? smaller : half_of[i]], all[i]);
  }
  return halves[1];
}

void BoxTree::insert_at(std::int32_t height, const Branch& branch) {
  std::int32_t node = root_;
  while (nodes_[node].height > height) {
    node = cheapest_child(node, branch.box);
  }
  Branch homeless = branch;
  while (nodes_[node].count == max_branches) {
    const std::int32_t sibling = split(node, homeless);
    if (node == root_) {
      root_ = make_node(nodes_[node].height + 1);
      attach(root_, {.child = node});
    }
    branch_to(node).box = cover(node);
    homeless = {.box = cover(sibling), .child = sibling};
    node = nodes_[node].parent;
  }
  attach(node, homeless);
  for (; node != root_; node = nodes_[node].parent) {
    Box& box = branch_to(node).box;
    box = box_around(box, branch.box);
  }
}

void BoxTree::insert(Instance& instance, const Box& box) {
  insert_at(0, {finite_box(box), &instance});
  ++size_;
}

void BoxTree::remove(Instance& instance) {
  std::int32_t node = std::exchange(instance.tree_entry.leaf, no_node);
  if (node == no_node) {
    return;
  }
  --size_;
  detach(node, *std::ranges::find(nodes_[node].branches, &instance, &Branch::instance));
  // A node that is left too small is dissolved, and its branches go in again from the root.
  std::vector<std::int32_t> dissolved;
  for (; node != root_; node = nodes_[node].parent) {
    if (nodes_[node].count >= min_branches) {
      branch_to(node).box = cover(node);
    } else {
      detach(nodes_[node].parent, branch_to(node));
      dissolved.push_back(node);
    }
  }
  for (; !dissolved.empty(); dissolved.pop_back()) {
    const Node orphans = nodes_[dissolved.back()];
    nodes_[dissolved.back()].count = 0;
    unused_.push_back(dissolved.back());
    for (int i = 0; i < orphans.count; ++i) {
      insert_at(orphans.height, orphans.branches[i]);
    }
  }
  if (Node& root = nodes_[root_]; root.height > 0 && root.count == 1) {
    root.count = 0;
    unused_.push_back(std::exchange(root_, root.branches[0].child));
  }
}

void BoxTree::describe(std::int32_t node, std::vector<std::int32_t>& outline) const {
  const Node& described = nodes_[node];
  outline.insert(outline.end(), {described.height, described.count});
  for (int i = 0; i < described.count; ++i) {
    const Branch& branch = described.branches[i];
    if (described.height > 0) {
      describe(branch.child, outline);
      continue;
    }
    outline.push_back(branch.instance->id.value);
    for (const float edge :
         {branch.box.left, branch.box.top, branch.box.right, branch.box.bottom}) {
      outline.push_back(std::bit_cast<std::int32_t>(edge));
    }
  }
}

std::vector<std::int32_t> BoxTree::outline() const {
  std::vector<std::int32_t> numbers;
  describe(root_, numbers);
  return numbers;
}

class BoxTree::Reader {
 public:
  Reader(BoxTree& tree, const std::vector<std::int32_t>& outline,
         const std::function<Instance*(InstanceId)>& find)
      : tree_(tree), outline_(outline), find_(find) {}

  bool read_root() {
    constexpr std::int32_t max_height = 32;
    const std::int32_t height = next();
    tree_.nodes_[tree_.root_].height = height;
    return height >= 0 && height <= max_height &&
           read_branches(tree_.root_, height > 0 ? min_branches : 0) && place_ == outline_.size();
  }

 private:
  std::int32_t next() { return place_++ < outline_.size() ? outline_[place_ - 1] : -1; }
  float next_edge() { return std::bit_cast<float>(next()); }

  bool read_branches(std::int32_t node, int fewest) {
    const std::int32_t height = tree_.nodes_[node].height;
    const std::int32_t count = next();
    bool sound = count >= fewest && count <= max_branches;
    for (int i = 0; i < count && sound; ++i) {
      sound = height == 0 ? read_instance(node) : next() == height - 1 && read_child(node);
    }
    return sound;
  }

  bool read_child(std::int32_t node) {
    const std::int32_t child = tree_.make_node(tree_.nodes_[node].height - 1);
    if (!read_branches(child, min_branches)) {
      return false;
    }
    tree_.attach(node, {.box = tree_.cover(child), .child = child});
    return true;
  }

  bool read_instance(std::int32_t leaf) {
    Instance* instance = find_(InstanceId(next()));
    if (instance == nullptr || instance->tree_entry.leaf != no_node) {
      return false;
    }
    tree_.attach(leaf,
                 {finite_box({next_edge(), next_edge(), next_edge(), next_edge()}), instance});
    ++tree_.size_;
    return true;
  }

  BoxTree& tree_;
  const std::vector<std::int32_t>& outline_;
  const std::function<Instance*(InstanceId)>& find_;
  std::size_t place_ = 0;
};

bool BoxTree::rebuild(const std::vector<std::int32_t>& outline,
                      const std::function<Instance*(InstanceId)>& find) {
  clear();
  const bool sound = Reader(*this, outline, find).read_root();
  if (!sound) {
    clear();
  }
  return sound;
}

}  // namespace windlass::engine
