#include "engine/world/roster.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "engine/world/objects.h"
#include "engine/world/spatial_index.h"
#include "formats/base/error.h"
#include "vm/core/archive.h"

namespace windlass::engine {

// Leaving a list only makes an entry lapse, and the lists are swept between phases. So a walk
// survives whatever its scripts do, and destroying many instances takes linear time.
struct Roster::Lists {
  struct OfObject {
    std::vector<Entry> members;
    std::vector<Entry> family;
    /// Of the family.
    std::int32_t active = 0;
    bool untidy = false;
  };

  std::unordered_map<std::int32_t, vm::Ref<Instance>> by_id;
  std::vector<OfObject> of_object;
  std::vector<ObjectId> untidy;
  /// Those whom the lists have yet to catch up with.
  std::vector<Instance*> changed;
  bool any_waking = false;
  bool any_converts = false;
  std::vector<vm::Ref<Instance>> removed;
  std::vector<vm::Ref<Instance>> loaded;

  std::int32_t active = 0;
  /// How many more have left than have woken in this phase.
  std::int32_t lag = 0;

  std::vector<Instance*> order;
  /// Those who may need a place in `order`.
  std::vector<Instance*> joining;
  /// Some in `order` have left it or have moved.
  bool order_has_gaps = false;

  void leave_order(Instance& instance) {
    order_has_gaps |= std::exchange(instance.listing.in_room_order, false);
  }

  std::vector<Instance*> everyone() const {
    std::vector<Instance*> all;
    all.reserve(by_id.size());
    for (const auto& [id, instance] : by_id) {
      all.push_back(instance.get());
    }
    std::sort(all.begin(), all.end(), [](const Instance* a, const Instance* b) {
      return a->age != b->age ? a->age < b->age : a->id < b->id;
    });
    return all;
  }
};

Roster::Roster(const Objects& objects, SpatialIndex& index, const vm::Behaviour& behaviour)
    : objects_(objects),
      index_(index),
      sorts_by_depth_(!behaviour.layers),
      wakes_promptly_(behaviour.prompt_activation),
      lists_(std::make_unique<Lists>()) {}

Roster::~Roster() {
  for (const auto& [id, instance] : lists_->by_id) {
    instance->index_entry.index = nullptr;
  }
}

void Roster::count_in(const Instance& instance, std::int32_t change) {
  lists_->active += change;
  for (ObjectId object = instance.listing.object; object; object = objects_[object].parent) {
    lists_->of_object[object.index()].active += change;
  }
}

void Roster::enlist(Instance& instance) {
  const Entry entry{&instance, instance.age};
  instance.listing.object = instance.object;
  lists_->of_object[instance.object.index()].members.push_back(entry);
  for (ObjectId object = instance.object; object; object = objects_[object].parent) {
    lists_->of_object[object.index()].family.push_back(entry);
  }
  count_in(instance, 1);
}

void Roster::delist(Instance& instance) {
  count_in(instance, -1);
  for (ObjectId object = instance.listing.object; object; object = objects_[object].parent) {
    if (!std::exchange(lists_->of_object[object.index()].untidy, true)) {
      lists_->untidy.push_back(object);
    }
  }
}

void Roster::note_change(Instance& instance) {
  if (!std::exchange(instance.listing.changed, true)) {
    lists_->changed.push_back(&instance);
  }
}

void Roster::add(const vm::Ref<Instance>& instance) {
  Instance* holder = find(instance->id);
  if (holder != nullptr && holder != instance.get()) {
    remove(*holder, Instance::State::Destroyed);
  }
  lists_->by_id[instance->id.value] = instance;
  instance->state = Instance::State::Active;
  instance->age = instance->room_order = ++clock_;
  instance->listing.depth = instance->depth;
  instance->listing.dozing = false;
  enlist(*instance);
  lists_->leave_order(*instance);
  lists_->joining.push_back(instance.get());
  index_.insert(*instance);
}

void Roster::deactivate(Instance& instance) {
  if (instance.active()) {
    instance.state = Instance::State::Deactivated;
    instance.listing.dozing = true;
    note_change(instance);
    delist(instance);
    ++lists_->lag;
    lists_->order_has_gaps = true;
  }
}

void Roster::activate(Instance& instance) {
  if (instance.state != Instance::State::Deactivated) {
    return;
  }
  --lists_->lag;
  if (std::exchange(instance.listing.dozing, false)) {
    instance.state = Instance::State::Active;
    count_in(instance, 1);
    lists_->joining.push_back(&instance);
  } else {
    add(&instance);
    instance.listing.waking = lists_->any_waking = !wakes_promptly_;
    lists_->lag += wakes_promptly_ ? 1 : 0;
    note_change(instance);
  }
}

void Roster::remove(Instance& instance, Instance::State state) {
  if (find(instance.id) != &instance) {
    return;
  }
  deactivate(instance);
  instance.state = state;
  lists_->removed.emplace_back(&instance);
  lists_->by_id.erase(instance.id.value);
}

void Roster::change_object(Instance& instance, ObjectId object) {
  instance.object = object;
  lists_->any_converts = true;
  note_change(instance);
}

void Roster::change_depth(Instance& instance, float depth) {
  if (std::exchange(instance.depth, depth) != depth && sorts_by_depth_) {
    note_change(instance);
  }
}

std::vector<Instance*> Roster::converts(ObjectId object) const {
  std::vector<Instance*> found;
  if (lists_->any_converts) {
    std::copy_if(lists_->changed.begin(), lists_->changed.end(), std::back_inserter(found),
                 [&](const Instance* each) {
                   return each->active() && objects_.is_a(each->object, object) &&
                          !objects_.is_a(each->listing.object, object);
                 });
  }
  return found;
}

void Roster::catch_up(Instance& instance) {
  Instance::Listing& listing = instance.listing;
  listing.waking = listing.dozing = listing.changed = false;
  if (!instance.active()) {
    index_.erase(instance);
    return;
  }
  if (listing.object != instance.object) {
    delist(instance);
    instance.age = ++clock_;
    enlist(instance);
  }
  if (sorts_by_depth_ && listing.depth != instance.depth) {
    listing.depth = instance.depth;
    instance.room_order = ++clock_;
    lists_->leave_order(instance);
    lists_->joining.push_back(&instance);
  }
}

void Roster::settle() {
  for (Instance* instance : lists_->changed) {
    catch_up(*instance);
  }
  lists_->changed.clear();
  const auto lapsed = [](const Entry& entry) { return !entry.current(); };
  for (const ObjectId object : lists_->untidy) {
    Lists::OfObject& lists = lists_->of_object[object.index()];
    std::erase_if(lists.members, lapsed);
    std::erase_if(lists.family, lapsed);
    lists.untidy = false;
  }
  lists_->untidy.clear();
  lists_->lag = 0;
  lists_->any_waking = lists_->any_converts = false;
}

void Roster::release_removed() {
  settle();
  in_room_order();
  if (lists_->removed.empty()) {
    return;
  }
  index_.forget_erased();
  lists_->removed.clear();
}

void Roster::rebuild() {
  lists_->of_object.assign(objects_.size(), {});
  lists_->active = 0;
  lists_->untidy.clear();
  for (Instance* instance : lists_->everyone()) {
    if (instance->active()) {
      enlist(*instance);
    }
    instance->listing.dozing = false;
  }
}

std::size_t Roster::size() const { return lists_->by_id.size(); }

Instance* Roster::find(InstanceId id) const {
  const auto found = lists_->by_id.find(id.value);
  return found == lists_->by_id.end() ? nullptr : found->second.get();
}

Instance* Roster::first(Target target) {
  return find_if(
      target, [](Instance&) { return true; }, Waking::Seen);
}

std::int32_t Roster::count(Target target) {
  if (!target.is_object()) {
    return static_cast<std::int32_t>(collect(target).size());
  }
  if (!ObjectId(target.value).within(lists_->of_object)) {
    return 0;
  }
  std::int32_t total = lists_->of_object[target.value].active +
                       static_cast<std::int32_t>(converts(ObjectId(target.value)).size());
  if (!lists_->any_waking) {
    return total;
  }
  for (const Instance* instance : lists_->changed) {
    total -= instance->listing.waking && instance->active() && matches(*instance, target) ? 1 : 0;
  }
  return total;
}

std::int32_t Roster::lagging_count() const { return lists_->active + lists_->lag; }

bool Roster::matches(const Instance& instance, Target target) const {
  return target.is_object() ? objects_.is_a(instance.listing.object, ObjectId(target.value))
                            : target.is_all() || instance.id.value == target.value;
}

std::vector<Instance*> Roster::collect(Target target) {
  std::vector<Instance*> found;
  find_if(target, [&](Instance& instance) {
    found.push_back(&instance);
    return false;
  });
  return found;
}

std::span<const Roster::Entry> Roster::members(ObjectId object) const {
  return object.within(lists_->of_object) ? lists_->of_object[object.index()].members
                                          : std::span<const Entry>();
}

std::span<const Roster::Entry> Roster::family(ObjectId object) const {
  return object.within(lists_->of_object) ? lists_->of_object[object.index()].family
                                          : std::span<const Entry>();
}

const std::vector<Instance*>& Roster::in_room_order() {
  std::vector<Instance*>& order = lists_->order;
  if (std::exchange(lists_->order_has_gaps, false)) {
    std::erase_if(order, [](Instance* instance) {
      instance->listing.in_room_order &= instance->active();
      return !instance->listing.in_room_order;
    });
  }
  if (lists_->joining.empty()) {
    return order;
  }
  const auto settled = static_cast<std::ptrdiff_t>(order.size());
  for (Instance* instance : lists_->joining) {
    if (instance->active() && !std::exchange(instance->listing.in_room_order, true)) {
      order.push_back(instance);
    }
  }
  lists_->joining.clear();
  const auto earlier = [&](const Instance* a, const Instance* b) { return precedes(*a, *b); };
  std::sort(order.begin() + settled, order.end(), earlier);
  std::inplace_merge(order.begin(), order.begin() + settled, order.end(), earlier);
  return order;
}

std::vector<Instance*> Roster::deactivated() const {
  std::vector<Instance*> found;
  for (const auto& [id, instance] : lists_->by_id) {
    if (!instance->active()) {
      found.push_back(instance.get());
    }
  }
  std::sort(found.begin(), found.end(),
            [](const Instance* a, const Instance* b) { return a->age < b->age; });
  return found;
}

void Roster::transfer(vm::Archive& archive) {
  const std::vector<Instance*> present = lists_->everyone();
  if (archive.loading()) {
    for (Instance* instance : present) {
      remove(*instance, Instance::State::Destroyed);
    }
    release_removed();
    archive(clock_, lists_->loaded);
  } else {
    std::vector<vm::Ref<Instance>> instances(present.begin(), present.end());
    archive(clock_, instances);
  }
}

void Roster::finish_loading() {
  for (const vm::Ref<Instance>& instance : std::exchange(lists_->loaded, {})) {
    if (!instance || !objects_.exists(instance->object) || std::isnan(instance->depth) ||
        std::max(instance->age, instance->room_order) > clock_ ||
        !lists_->by_id.emplace(instance->id.value, instance).second) {
      fail("it holds an instance that cannot be of this game");
    }
    if (instance->active()) {
      lists_->joining.push_back(instance.get());
      index_.insert(*instance);
    }
    instance->listing.object = instance->object;
    instance->listing.depth = instance->depth;
  }
  rebuild();
}

}  // namespace windlass::engine
