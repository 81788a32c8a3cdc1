#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/assets/asset_table.h"
#include "engine/world/events.h"

namespace windlass::vm {
class Archive;
}

namespace windlass::engine {

/// The game's objects, with inheritance worked out.
class Objects {
 public:
  /// What runs for an event, and the object that it was written for.
  struct Handler {
    EventKey key;
    CodeId code;
    ObjectId owner;
  };
  struct Listeners {
    EventKey key;
    /// In index order.
    std::vector<ObjectId> objects;
  };

  void load(const std::vector<formats::Object>& definitions);

  std::size_t size() const { return table_.size(); }
  bool exists(ObjectId id) const { return table_.find(id) != nullptr; }
  const formats::Object& operator[](ObjectId id) const {
    const formats::Object* found = table_.find(id);
    return found != nullptr ? *found : (*originals_)[id.index()];
  }
  /// For the properties that new instances start with.
  formats::Object& edit(ObjectId id);
  /// Ignores a parent that would close a circle.
  void set_parent(ObjectId id, ObjectId parent);

  /// Whether `id` is `ancestor` or descends from it.
  bool is_a(ObjectId id, ObjectId ancestor) const {
    while (id && id != ancestor) {
      id = (*this)[id].parent;
    }
    return static_cast<bool>(id);
  }

  /// The object's own handler or the nearest inherited one, or null. For a collision, a handler for
  /// one of the other object's ancestors will do.
  const Handler* handler(ObjectId id, EventKey key) const;
  /// Own and inherited, sorted by event.
  std::span<const Handler> handlers(ObjectId id) const { return handlers_[id.index()]; }
  /// The objects that handle an event.
  std::span<const ObjectId> listeners(EventKey key) const;
  /// Every event of one type that some object handles, by ascending number.
  std::span<const Listeners> listeners(EventType type) const;

  /// The objects from this one up whose instances have a collision event with its own.
  std::span<const ObjectId> collision_partners(ObjectId id) const { return partners_[id.index()]; }

  /// Whether it is on either side of a Collision event.
  bool collides(ObjectId id) const { return collides_[id.index()] != 0; }
  /// Whether either has a Collision event for the other.
  bool collide(ObjectId first, ObjectId second) const;

  void transfer(vm::Archive& archive);

 private:
  void break_circles();
  void resolve();
  void pair_up();

  std::shared_ptr<const std::vector<formats::Object>> originals_;
  AssetTable<ObjectId, formats::Object> table_;
  std::vector<std::vector<Handler>> handlers_;
  std::vector<Listeners> listeners_;
  std::vector<std::vector<ObjectId>> partners_;
  std::vector<std::uint8_t> collides_;
};

}  // namespace windlass::engine
