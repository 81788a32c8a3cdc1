#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/world/box_tree.h"
#include "engine/world/roster.h"

namespace windlass::engine {

/// Decides which of several collisions Studio 2's runner finds first. That follows from the history
/// of a BoxTree, so this puts instances in and takes them out at the same moments as the runner:
///
/// - An object's instances are in the tree from the start of the room if it is in a Collision event
///   or solid, and otherwise from the first search for it.
/// - An instance that moves is taken out and put in again before the next search, latest move
/// first.
/// - Collision events look at the instances that moved or collided since the last time, again
///   latest first.
///
/// In a crowd that would make this slow, it gives up until the next room.
class CollisionOrder {
 public:
  /// Gives nothing for an instance that cannot collide.
  using BoxOf = std::function<std::optional<Box>(Instance&)>;

  CollisionOrder(const Objects& objects, Roster& roster, bool enabled, BoxOf box_of);
  ~CollisionOrder();

  /// If not, the rest does nothing, and callers search in the order of age.
  bool in_use() const { return enabled_ && !given_up_; }

  /// The room is empty, and about to be filled.
  void start_room();
  /// The instance has come into the room, and has its place and sprite.
  void add(Instance& instance);
  /// It was activated, or changed its object.
  void renew(Instance& instance);
  void remove(Instance& instance);
  void note_move(Instance& instance);
  /// The next Collision events will look at it first.
  void note_collision(Instance& instance);

  /// Brings the tree up to date for a search of an object or of all. Says whether it is in use.
  bool prepare(Target target);
  const BoxTree& tree() const { return tree_; }
  /// Those that the Collision events have to look at, in order.
  std::vector<Instance*> take_suspects();

  void transfer(vm::Archive& archive);
  /// After the roster's. Throws an Error if the state does not fit.
  void finish_loading();

 private:
  /// Instances in the order in which they were last noted.
  struct Recent {
    std::uint64_t Instance::TreeEntry::*noted_at;
    std::vector<vm::Ref<Instance>> instances;

    void note(Instance& instance, std::uint64_t time);
    std::vector<Instance*> latest_first() const;
    /// The same, and empties the list.
    std::vector<Instance*> take();
  };
  struct Saved {
    std::vector<std::int32_t> outline;
    /// Latest first.
    std::vector<InstanceId> moved, suspects;
  };

  bool tracks(ObjectId object) const;
  void track(ObjectId object);
  void file(Instance& instance);
  void update();
  void forget_all();

  const Objects& objects_;
  Roster& roster_;
  BoxOf box_of_;
  bool enabled_;
  bool given_up_ = false;
  BoxTree tree_;
  /// By object.
  std::vector<std::uint8_t> tracked_;
  bool tracks_all_ = false;
  Recent moved_{&Instance::TreeEntry::moved_at};
  Recent suspects_{&Instance::TreeEntry::suspected_at};
  std::uint64_t clock_ = 0;
  std::int32_t large_updates_ = 0;
  std::optional<Saved> loaded_;
};

}  // namespace windlass::engine
