#include "engine/flex/nodes.h"

#include <algorithm>

#include "engine/flex/layout.h"
#include "vm/core/host.h"
#include "vm/core/reference.h"
#include "vm/core/struct_of.h"

namespace windlass::engine::flex {
namespace {

Pair<float> call_measure(vm::Host& host, const vm::Value& function, Pair<Constraint> asked) {
  const vm::Value arguments[] = {asked[0].size, static_cast<int>(asked[0].mode), asked[1].size,
                                 static_cast<int>(asked[1].mode)};
  const vm::Value size = host.call(function, host.global_context(), arguments);
  const auto side = [&](std::string_view name) {
    const vm::Value value = vm::field_of(host, size, name);
    return value.is_number() ? static_cast<float>(value.to_real()) : 0;
  };
  return {side("width"), side("height")};
}

}  // namespace

vm::Value Nodes::value_of(std::int32_t handle) const {
  return handle >= 0 ? vm::reference(host_, vm::ReferenceKind::FlexPanel, handle) : vm::Value();
}

std::int32_t Nodes::handle_of(const vm::Value& node) const {
  const std::int32_t handle = node.is_number() ? node.to_int32() : -1;
  if (find(handle) == nullptr) {
    vm::raise("{} is not a flex panel node", vm::describe_kind(node));
  }
  return handle;
}

std::int32_t Nodes::create() { return nodes_.add(); }

void Nodes::destroy(std::int32_t handle, bool with_children) {
  detach(handle);
  for (const std::int32_t child : std::exchange(at(handle).children, {})) {
    at(child).parent = -1;
    if (with_children) {
      destroy(child, true);
    }
  }
  nodes_.remove(handle);
}

int Nodes::height_of(std::int32_t handle) const {
  int below = 0;
  for (const std::int32_t child : at(handle).children) {
    below = std::max(below, height_of(child));
  }
  return below + 1;
}

void Nodes::insert(std::int32_t parent, std::int32_t child, std::size_t index) {
  std::vector<std::int32_t>& children = at(parent).children;
  if (at(child).parent >= 0 || index > children.size()) {
    vm::raise("the node already has a parent, or there is no such place for it");
  }
  int depth = height_of(child);
  for (std::int32_t above = parent; above >= 0; above = at(above).parent) {
    if (above == child || ++depth > deepest) {
      vm::raise("the node would be within itself, or more than {} deep", deepest);
    }
  }
  children.insert(children.begin() + static_cast<std::ptrdiff_t>(index), child);
  at(child).parent = parent;
}

void Nodes::detach(std::int32_t child) {
  if (Node* parent = find(std::exchange(at(child).parent, -1))) {
    std::erase(parent->children, child);
  }
}

std::int32_t Nodes::find_named(std::int32_t parent, std::string_view name) const {
  std::vector<std::int32_t> waiting = at(parent).children;
  for (std::size_t i = 0; i < waiting.size(); ++i) {
    const Node& node = at(waiting[i]);
    if (node.name.is_string() && node.name.as_string() == name) {
      return waiting[i];
    }
    waiting.insert(waiting.end(), node.children.begin(), node.children.end());
  }
  return -1;
}

Pair<float> Nodes::absolute_position(std::int32_t handle) const {
  Pair<float> position{};
  for (const Node* node = find(handle); node != nullptr; node = find(node->parent)) {
    position = {position[0] + node->placement.position[0],
                position[1] + node->placement.position[1]};
  }
  return position;
}

Panel Nodes::copy_tree(std::int32_t handle, const Measurer& otherwise,
                       std::vector<std::int32_t>& order) const {
  const Node& node = at(handle);
  order.push_back(handle);
  Panel panel{.style = node.style};
  if (node.children.empty() && !node.measure.is_undefined()) {
    panel.measure = [&host = host_, function = node.measure](Pair<Constraint> asked) {
      return call_measure(host, function, asked);
    };
  } else if (node.children.empty() && otherwise) {
    panel.measure = otherwise(handle);
  }
  panel.children.reserve(node.children.size());
  for (const std::int32_t child : node.children) {
    panel.children.push_back(copy_tree(child, otherwise, order));
  }
  return panel;
}

void Nodes::lay_out(std::int32_t root, Pair<float> room, Direction direction,
                    const Measurer& otherwise) {
  std::vector<std::int32_t> order;
  Panel tree = copy_tree(root, otherwise, order);
  flex::lay_out(tree, room, direction);
  std::vector<const Panel*> waiting{&tree};
  for (const std::int32_t handle : order) {
    const Panel& panel = *waiting.back();
    waiting.pop_back();
    if (Node* node = find(handle)) {
      node->placement = panel.placement;
    }
    for (std::size_t i = panel.children.size(); i-- > 0;) {
      waiting.push_back(&panel.children[i]);
    }
  }
}

void Nodes::transfer(vm::Archive& archive) {
  archive(nodes_);
  for (std::int32_t handle = 0; archive.loading() && handle < nodes_.end(); ++handle) {
    int depth = 0;
    for (const Node* above = find(handle); above != nullptr; above = find(above->parent)) {
      if (++depth > deepest) {
        archive.reject("flex panels that are within themselves");
      }
    }
    for (const std::int32_t child :
         find(handle) != nullptr ? at(handle).children : std::vector<std::int32_t>()) {
      if (find(child) == nullptr || at(child).parent != handle) {
        archive.reject("a flex panel whose child is not its own");
      }
    }
  }
}

}  // namespace windlass::engine::flex
