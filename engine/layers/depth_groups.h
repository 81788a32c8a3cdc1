#pragma once

#include <compare>
#include <cstdint>
#include <map>

#include "engine/world/instance.h"

namespace windlass::engine {

/// Studio 2's runner draws an instance that has a depth but no layer on a hidden layer of that
/// depth. These are those layers, as far as they decide the order of drawing:
///
/// - An instance joins the front of the last group at its depth, or else starts a group, which is
///   drawn before the room's own layers of that depth.
/// - One that is alone in its group takes the group along, to behind all that is at the new depth.
///   Going deeper, it then merges into the end of a group that is already there. From late 2022 it
///   always merges, and into the front.
class DepthGroups {
 public:
  void join(Instance& instance, std::int32_t depth);
  void leave(Instance& instance);
  /// `to_front` is vm::Behaviour::new_depth_draws_first. Says whether the instance is now at the
  /// front of its group.
  bool move(Instance& instance, std::int32_t depth, bool to_front);
  /// Whether it is drawn after the room's own layers of its depth.
  bool follows_layers(const Instance& instance) const;

  void transfer(auto& archive) { archive(groups_, clock_); }

 private:
  /// In the order of drawing, within one depth.
  struct Key {
    std::int32_t depth = 0;
    std::uint64_t number = 0;

    auto operator<=>(const Key&) const = default;
    void transfer(auto& archive) { archive(depth, number); }
  };
  struct Group {
    std::int32_t members = 0;
    bool follows_layers = false;

    void transfer(auto& archive) { archive(members, follows_layers); }
  };
  using Groups = std::map<Key, Group>;

  static Key key_of(const Instance& instance) {
    return {instance.depth_slot.depth, instance.depth_slot.group};
  }
  Groups::iterator last_at(std::int32_t depth);
  Groups::iterator start_group(std::int32_t depth);
  static void enter(Instance& instance, Groups::iterator group);

  Groups groups_;
  /// Group 1 is that of every instance in a state from before there were groups.
  std::uint64_t clock_ = 1;
};

}  // namespace windlass::engine
