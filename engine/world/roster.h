#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/world/instance.h"

namespace windlass::engine {

class Objects;

/// What GML names with one number: an object and its descendants, one instance, or all.
struct Target {
  static constexpr std::int32_t self = -1;
  static constexpr std::int32_t other = -2;
  static constexpr std::int32_t all = -3;
  static constexpr std::int32_t noone = -4;
  static constexpr std::int32_t first_instance_id = 100000;

  std::int32_t value = noone;

  bool is_all() const { return value == all; }
  bool is_object() const { return value >= 0 && value < first_instance_id; }
  bool is_instance() const { return value >= first_instance_id; }
};

/// The instances of the running room, in each order that the runner keeps them in.
/// A raw pointer to one stays valid until the end of the frame, even if it is destroyed.
class Roster {
 public:
  /// A place in a list. It lapses when its instance leaves or joins anew.
  struct Entry {
    Instance* instance = nullptr;
    std::uint64_t age = 0;

    bool current() const { return instance->age == age && instance->active(); }
  };

  /// Whether a search by object finds instances that were activated, or changed into that object,
  /// in this phase.
  enum class Waking { Skipped, Seen };

  Roster(const Objects& objects, SpatialIndex& index, const vm::Behaviour& behaviour);
  ~Roster();

  /// Makes an instance active, as the newest of its object and the last at its depth.
  void add(const vm::Ref<Instance>& instance);
  void deactivate(Instance& instance);
  void activate(Instance& instance);
  /// Takes an instance out of the room, into the state given.
  void remove(Instance& instance, Instance::State state);
  void change_object(Instance& instance, ObjectId object);
  void change_depth(Instance& instance, float depth);

  /// In Studio 2, files a new instance in the room's list by the depth that it has been given.
  void file_by_depth(Instance& instance);
  /// Keeps places in the room's list, before all who join later. Gives the first for
  /// `move_to_place`.
  std::uint64_t reserve_places(std::size_t count);
  void move_to_place(Instance& instance, std::uint64_t place);

  /// Ends a phase of the frame. No walk over a list may be under way.
  void settle();
  /// Those who came back into the lists in the last `settle`, in order.
  std::span<Instance* const> woken() const;
  /// Ends the time in which removed instances are still counted, and gives them.
  std::vector<Instance*> sweep();
  /// Frees what was swept. No script may be running.
  void release_removed();
  /// Files everything again, after objects were added or changed their parents.
  void rebuild();

  /// Active or deactivated, here and in `find`.
  std::size_t size() const;
  Instance* find(InstanceId id) const;
  /// Oldest first.
  std::vector<Instance*> everyone() const;
  /// One that was destroyed and has not been swept yet.
  Instance* find_destroyed(InstanceId id) const;
  /// The oldest of an object that is active, or was at the start of this phase.
  Instance* first_listed(ObjectId object) const;
  /// The oldest active instance, even if it has only just been activated.
  Instance* first(Target target);
  std::int32_t count(Target target);
  /// `instance_count`, which learns of activation when the phase is over, and of removal at a
  /// sweep.
  std::int32_t lagging_count() const;
  /// `instance_id[place]`, which lags alike. Null past the end.
  Instance* lagging_at(std::size_t place);
  bool matches(const Instance& instance, Target target) const;
  /// Active instances, oldest first; for `all`, in the room's order.
  std::vector<Instance*> collect(Target target);
  /// The same as `with` lists them: one that was activated or changed in this phase comes last.
  std::vector<Instance*> collect_for_with(Target target);

  /// Calls `visit` as `collect` would list, until it returns true, and gives that instance.
  /// `visit` must not run scripts.
  template <typename Visit>
  Instance* find_if(Target target, Visit visit, Waking waking = Waking::Skipped) {
    if (target.is_object()) {
      const ObjectId object(target.value);
      for (const Entry& entry : family(object)) {
        if (entry.current() && visit(*entry.instance)) {
          return entry.instance;
        }
      }
      if (waking == Waking::Seen) {
        for (Instance* instance : newcomers()) {
          if (shows_early(*instance, object) && !is_listed_under(*instance, object) &&
              visit(*instance)) {
            return instance;
          }
        }
      }
    } else if (target.is_all()) {
      for (Instance* instance : in_room_order()) {
        if (visit(*instance)) {
          return instance;
        }
      }
    } else if (Instance* instance = find(InstanceId(target.value))) {
      return instance->active() && visit(*instance) ? instance : nullptr;
    }
    return nullptr;
  }

  /// Of exactly this object, oldest first. Running a script may move the entries.
  std::span<const Entry> members(ObjectId object) const;
  /// The same with the object's descendants.
  std::span<const Entry> family(ObjectId object) const;
  /// Those who were activated or changed their object in this phase, and may be active no more.
  std::span<Instance* const> newcomers() const;
  /// The active instances, but for those who were activated in this phase, in the order of
  /// vm::Behaviour::room_order. Running a script may change the list, so copy it first.
  const std::vector<Instance*>& in_room_order();
  bool precedes(const Instance& a, const Instance& b) const {
    return sorts_by_depth_ && a.listing.depth != b.listing.depth ? a.listing.depth < b.listing.depth
                                                                 : a.room_order < b.room_order;
  }
  /// The room's list, and then those who were activated in this phase.
  std::vector<Instance*> all_active();
  /// In the order in which they left the room's list.
  std::vector<Instance*> deactivated() const;
  /// Instances that join from now on have a greater age.
  std::uint64_t now() const { return clock_; }

  void transfer(vm::Archive& archive);
  /// Files the loaded instances, once the archive has filled them all in.
  void finish_loading();

 private:
  struct Lists;

  void enlist(Instance& instance);
  void delist(Instance& instance);
  void count_in(const Instance& instance, std::int32_t change);
  bool is_listed_under(const Instance& instance, ObjectId object) const;
  /// Whether a search for the object finds this newcomer already.
  bool shows_early(const Instance& instance, ObjectId object) const;
  void join(Instance& instance);
  void note_newcomer(Instance& instance);
  void settle_activation();
  void note_change(Instance& instance);
  void catch_up(Instance& instance);

  const Objects& objects_;
  SpatialIndex& index_;
  bool sorts_by_depth_;
  bool follows_depth_;
  bool counts_newcomers_;
  bool newcomers_inherit_;
  std::uint64_t clock_ = 0;
  std::unique_ptr<Lists> lists_;
};

}  // namespace windlass::engine

/// `self` and `other` stay as they are: see `resolve_target`.
template <>
struct windlass::vm::Converter<windlass::engine::Target> {
  static engine::Target from(const Value& value, std::size_t position) {
    if (value.is_object()) {
      const engine::Instance* instance = engine::as_instance(&value.as_object());
      return {instance != nullptr ? instance->id.value : engine::Target::noone};
    }
    return {value.is_undefined() ? engine::Target::noone : Converter<int>::from(value, position)};
  }
};
