#include "engine/scene/draw_order.h"

#include <algorithm>
#include <ranges>
#include <tuple>

#include "engine/game.h"
#include "engine/world/world.h"

namespace windlass::engine {
namespace {

/// Sorts only if it must: the order seldom changes from one frame to the next.
template <typename T, typename Before>
void put_in_order(std::vector<T>& items, Before before) {
  if (!std::is_sorted(items.begin(), items.end(), before)) {
    std::sort(items.begin(), items.end(), before);
  }
}

DrawOrder::Loose by_depth_slot(Instance& instance) {
  return {static_cast<float>(instance.depth_slot.depth), instance.layer_order, &instance};
}

bool drawn_before(const DrawOrder::Loose& a, const DrawOrder::Loose& b) {
  if (a.depth != b.depth) {
    return a.depth > b.depth;
  }
  const Instance::DepthSlot& first = a.instance->depth_slot;
  const Instance::DepthSlot& second = b.instance->depth_slot;
  return std::tie(first.group, first.joined_end, b.order) <
         std::tie(second.group, second.joined_end, a.order);
}

}  // namespace

DrawOrder::DrawOrder(Game& game, EventKey key, bool everyone) {
  World& world = game.world();
  const bool has_layers = game.behaviour.layers;
  const auto take = [&](Instance& instance) {
    if (instance.layer) {
      by_layer_[instance.layer.value].push_back(&instance);
      return;
    }
    if (!has_layers) {
      loose_.push_back({instance.depth, instance.room_order, &instance});
    } else if (instance.depth_slot.group != 0) {
      loose_.push_back(by_depth_slot(instance));
    }
  };

  std::size_t listening = 0;
  for (const ObjectId object : world.objects.listeners(key)) {
    listening += world.roster.members(object).size();
  }
  // A few listeners are quicker to sort than to find among everyone.
  constexpr std::size_t few = 256;
  if (!everyone && listening <= few) {
    for (const ObjectId object : world.objects.listeners(key)) {
      for (const Roster::Entry& entry : world.roster.members(object)) {
        if (entry.current()) {
          take(*entry.instance);
        }
      }
    }
  } else {
    std::vector<std::uint8_t> listens(world.objects.size(), everyone);
    for (const ObjectId object : world.objects.listeners(key)) {
      listens[object.index()] = true;
    }
    const std::vector<Instance*>& all = world.roster.in_room_order();
    for (const auto& instance : std::views::reverse(all)) {
      if (listens[instance->object.index()] != 0) {
        take(*instance);
      }
    }
  }

  if (has_layers) {
    put_in_order(loose_, drawn_before);
  } else {
    put_in_order(loose_, [](const Loose& a, const Loose& b) {
      return a.depth != b.depth ? a.depth > b.depth : a.order > b.order;
    });
  }
  for (auto& [layer, instances] : by_layer_) {
    put_in_order(instances, [](const Instance* a, const Instance* b) {
      return a->layer_order > b->layer_order;
    });
  }
}

void DrawOrder::add(Instance& instance) {
  if (instance.layer) {
    std::vector<Instance*>& instances = by_layer_[instance.layer.value];
    instances.insert(instances.begin(), &instance);
  } else if (instance.depth_slot.group != 0) {
    const Loose added = by_depth_slot(instance);
    loose_.insert(std::upper_bound(loose_.begin(), loose_.end(), added, drawn_before), added);
  }
}

std::span<Instance* const> DrawOrder::on(LayerId layer) const {
  const auto found = by_layer_.find(layer.value);
  return found != by_layer_.end() ? std::span(found->second) : std::span<Instance* const>();
}

}  // namespace windlass::engine
