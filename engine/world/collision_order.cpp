#include "engine/world/collision_order.h"

#include <algorithm>
#include <utility>

#include "engine/world/objects.h"
#include "formats/base/error.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

constexpr std::size_t most_in_tree = 20'000;
/// A room may move this many at once as it starts, but not again and again.
constexpr std::size_t most_moved_at_once = 1'500;
constexpr std::int32_t most_large_updates = 3;

std::vector<InstanceId> ids_of(const std::vector<Instance*>& instances) {
  std::vector<InstanceId> ids;
  ids.reserve(instances.size());
  for (const Instance* instance : instances) {
    ids.push_back(instance->id);
  }
  return ids;
}

}  // namespace

void CollisionOrder::Recent::note(Instance& instance, std::uint64_t time) {
  if (std::exchange(instance.tree_entry.*noted_at, time) == 0) {
    instances.emplace_back(&instance);
  }
}

std::vector<Instance*> CollisionOrder::Recent::latest_first() const {
  std::vector<Instance*> sorted;
  sorted.reserve(instances.size());
  for (const vm::Ref<Instance>& instance : instances) {
    if (instance->tree_entry.*noted_at != 0) {
      sorted.push_back(instance.get());
    }
  }
  std::sort(sorted.begin(), sorted.end(), [&](const Instance* a, const Instance* b) {
    return a->tree_entry.*noted_at > b->tree_entry.*noted_at;
  });
  // One that left the room and came back is listed twice.
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  return sorted;
}

std::vector<Instance*> CollisionOrder::Recent::take() {
  std::vector<Instance*> sorted = latest_first();
  for (Instance* instance : sorted) {
    instance->tree_entry.*noted_at = 0;
  }
  instances.clear();
  return sorted;
}

CollisionOrder::CollisionOrder(const Objects& objects, Roster& roster, bool enabled, BoxOf box_of)
    : objects_(objects), roster_(roster), box_of_(std::move(box_of)), enabled_(enabled) {}

CollisionOrder::~CollisionOrder() { forget_all(); }

void CollisionOrder::forget_all() {
  tree_.clear();
  moved_.take();
  suspects_.take();
  for (Instance* instance : roster_.everyone()) {
    instance->index_entry.ordered = false;
  }
}

void CollisionOrder::start_room() {
  forget_all();
  given_up_ = tracks_all_ = false;
  large_updates_ = 0;
  tracked_.assign(enabled_ ? objects_.size() : 0, 0);
}

bool CollisionOrder::tracks(ObjectId object) const {
  return tracks_all_ || (object.within(tracked_) && tracked_[object.index()] != 0) ||
         objects_.collides(object) || objects_[object].solid;
}

void CollisionOrder::file(Instance& instance) {
  instance.index_entry.ordered = true;
  instance.tree_entry.order = this;
  tree_.remove(instance);
  if (const std::optional<Box> box = box_of_(instance)) {
    tree_.insert(instance, *box);
  }
}

void CollisionOrder::add(Instance& instance) {
  if (in_use() && tracks(instance.object)) {
    file(instance);
    note_move(instance);
  }
}

void CollisionOrder::renew(Instance& instance) {
  if (instance.index_entry.ordered) {
    note_collision(instance);
  } else {
    add(instance);
  }
}

void CollisionOrder::remove(Instance& instance) {
  if (std::exchange(instance.index_entry.ordered, false)) {
    tree_.remove(instance);
    instance.tree_entry.moved_at = instance.tree_entry.suspected_at = 0;
  }
}

void CollisionOrder::note_move(Instance& instance) {
  moved_.note(instance, ++clock_);
  note_collision(instance);
}

void CollisionOrder::note_collision(Instance& instance) {
  if (instance.index_entry.ordered && objects_.collides(instance.object)) {
    suspects_.note(instance, ++clock_);
  }
}

void CollisionOrder::update() {
  if (moved_.instances.empty()) {
    return;
  }
  large_updates_ += moved_.instances.size() > most_moved_at_once ? 1 : 0;
  if (tree_.size() > most_in_tree || large_updates_ > most_large_updates) {
    forget_all();
    given_up_ = true;
    return;
  }
  for (Instance* instance : moved_.take()) {
    if (instance->state != Instance::State::Destroyed) {
      file(*instance);
    }
  }
}

void CollisionOrder::track(ObjectId object) {
  for (const Roster::Entry& entry : roster_.family(object)) {
    if (entry.current() && !entry.instance->index_entry.ordered) {
      file(*entry.instance);
    }
  }
  for (Instance* instance : roster_.newcomers()) {
    if (instance->active() && !instance->index_entry.ordered &&
        objects_.is_a(instance->object, object)) {
      file(*instance);
    }
  }
}

bool CollisionOrder::prepare(Target target) {
  update();
  if (!in_use() || tracks_all_) {
    return in_use();
  }
  tracked_.resize(objects_.size());
  if (target.is_all()) {
    for (ObjectId each(0); each.within(tracked_); ++each.value) {
      track(each);
    }
    tracks_all_ = true;
  } else if (const ObjectId object(target.value);
             object.within(tracked_) && tracked_[object.index()] == 0) {
    track(object);
    for (ObjectId each(0); each.within(tracked_); ++each.value) {
      tracked_[each.index()] |= objects_.is_a(each, object) ? 1 : 0;
    }
  }
  return true;
}

std::vector<Instance*> CollisionOrder::take_suspects() { return suspects_.take(); }

void CollisionOrder::transfer(vm::Archive& archive) {
  if (archive.loading()) {
    start_room();
    loaded_.reset();
  }
  if (archive.version() < 2) {
    return;
  }
  Saved saved;
  if (!archive.loading()) {
    saved = {tree_.outline(), ids_of(moved_.latest_first()), ids_of(suspects_.latest_first())};
  }
  archive(given_up_, large_updates_, tracks_all_, tracked_, saved.outline, saved.moved,
          saved.suspects);
  if (archive.loading()) {
    loaded_ = std::move(saved);
  }
}

void CollisionOrder::finish_loading() {
  const std::optional<Saved> saved = std::exchange(loaded_, {});
  if (!in_use()) {
    return;
  }
  if (saved && !tree_.rebuild(saved->outline, [&](InstanceId id) { return roster_.find(id); })) {
    fail("its tree of collisions is damaged");
  }
  for (Instance* instance : roster_.everyone()) {
    if (!saved) {
      add(*instance);
    } else if (instance->tree_entry.leaf >= 0 || (instance->active() && tracks(instance->object))) {
      instance->index_entry.ordered = true;
      instance->tree_entry.order = this;
    }
  }
  const auto restore = [&](Recent& recent, const std::vector<InstanceId>& ids) {
    for (std::size_t left = ids.size(); left > 0; --left) {
      if (Instance* instance = roster_.find(ids[left - 1])) {
        instance->index_entry.ordered = true;
        instance->tree_entry.order = this;
        recent.note(*instance, ++clock_);
      }
    }
  };
  if (saved) {
    restore(moved_, saved->moved);
    restore(suspects_, saved->suspects);
  }
}

}  // namespace windlass::engine
