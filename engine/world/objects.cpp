#include "engine/world/objects.h"

#include <algorithm>
#include <functional>
#include <map>

#include "vm/core/archive.h"

namespace windlass::engine {

void Objects::load(const std::vector<formats::Object>& definitions) {
  std::vector<formats::Object> originals = definitions;
  for (formats::Object& object : originals) {
    object.parent = object.name.empty() ? ObjectId() : object.parent;
  }
  originals_ = std::make_shared<const std::vector<formats::Object>>(std::move(originals));
  table_.rebase(*originals_);
  // What the game's own code changed outlives a reload; the events are the new ones.
  for (const auto& [id, changed] : table_.changes()) {
    if (id.within(definitions)) {
      edit(id).events = definitions[id.index()].events;
    }
  }
  break_circles();
  resolve();
}

formats::Object& Objects::edit(ObjectId id) { return table_.edit(id); }

void Objects::set_parent(ObjectId id, ObjectId parent) {
  if (!exists(parent)) {
    parent = ObjectId();
  }
  if (!is_a(parent, id)) {
    edit(id).parent = parent;
    resolve();
  }
}

void Objects::break_circles() {
  // Parents are linked one at a time, so that a damaged file cannot make a circle.
  std::vector<ObjectId> linked(size());
  for (ObjectId id(0); id.within(linked); ++id.value) {
    const ObjectId parent = (*this)[id].parent;
    ObjectId ancestor = exists(parent) ? parent : id;
    while (ancestor && ancestor != id) {
      ancestor = linked[ancestor.index()];
    }
    if (!ancestor) {
      linked[id.index()] = parent;
    } else if (parent) {
      table_.put(id, (*this)[id]).parent = ObjectId();
    }
  }
}

void Objects::resolve() {
  handlers_.assign(size(), {});
  std::map<EventKey, std::vector<ObjectId>> listening;
  for (std::size_t i = 0; i < size(); ++i) {
    std::map<EventKey, Handler> nearest;
    for (ObjectId owner = ObjectId::at(i); owner; owner = (*this)[owner].parent) {
      for (const formats::Event& own : (*this)[owner].events) {
        const EventKey key{own.type, own.number};
        nearest.try_emplace(key, Handler{key, own.code, owner});
      }
    }
    for (const auto& [key, found] : nearest) {
      handlers_[i].push_back(found);
      listening[key].push_back(ObjectId::at(i));
    }
  }
  listeners_.clear();
  for (auto& [key, objects] : listening) {
    listeners_.push_back({key, std::move(objects)});
  }
  pair_up();
}

void Objects::pair_up() {
  std::vector<std::vector<ObjectId>> families(size());
  for (std::size_t i = 0; i < size(); ++i) {
    for (ObjectId ancestor = ObjectId::at(i); ancestor; ancestor = (*this)[ancestor].parent) {
      families[ancestor.index()].push_back(ObjectId::at(i));
    }
  }
  partners_.assign(size(), {});
  collides_.assign(size(), 0);
  for (const Listeners& event : listeners(EventType::Collision)) {
    if (!exists(ObjectId(event.key.number))) {
      continue;
    }
    for (const ObjectId listener : event.objects) {
      for (const ObjectId other : families[event.key.number]) {
        partners_[std::min(listener, other).index()].push_back(std::max(listener, other));
        collides_[listener.index()] = collides_[other.index()] = 1;
      }
    }
  }
  for (std::vector<ObjectId>& partners : partners_) {
    std::sort(partners.begin(), partners.end());
    partners.erase(std::unique(partners.begin(), partners.end()), partners.end());
  }
}

bool Objects::collide(ObjectId first, ObjectId second) const {
  return std::ranges::binary_search(partners_[std::min(first, second).index()],
                                    std::max(first, second), std::less<>());
}

const Objects::Handler* Objects::handler(ObjectId id, EventKey key) const {
  const auto own = handlers(id);
  while (true) {
    const auto found = std::partition_point(own.begin(), own.end(),
                                            [&](const Handler& each) { return each.key < key; });
    if (found != own.end() && found->key == key) {
      return &*found;
    }
    if (key.type != EventType::Collision || !exists(ObjectId(key.number))) {
      return nullptr;
    }
    key.number = (*this)[ObjectId(key.number)].parent.value;
  }
}

std::span<const ObjectId> Objects::listeners(EventKey key) const {
  const auto found = std::partition_point(listeners_.begin(), listeners_.end(),
                                          [&](const Listeners& each) { return each.key < key; });
  return found != listeners_.end() && found->key == key ? found->objects
                                                        : std::span<const ObjectId>();
}

std::span<const Objects::Listeners> Objects::listeners(EventType type) const {
  const auto first = std::partition_point(listeners_.begin(), listeners_.end(),
                                          [&](const auto& each) { return each.key.type < type; });
  const auto last = std::partition_point(first, listeners_.end(),
                                         [&](const auto& each) { return each.key.type == type; });
  return {first, last};
}

void Objects::transfer(vm::Archive& archive) {
  std::vector<ObjectId> changed;
  changed.reserve(table_.changes().size());
  for (const auto& [id, object] : table_.changes()) {
    changed.push_back(id);
  }
  archive(changed);
  for (const ObjectId id : changed) {
    if (!exists(id)) {
      archive.reject("an object that this game lacks");
    }
    formats::Object& object = edit(id);
    archive(object.sprite, object.mask, object.parent, object.visible, object.solid,
            object.persistent, object.depth);
  }
  if (archive.loading() && !changed.empty()) {
    break_circles();
    resolve();
  }
}

}  // namespace windlass::engine
