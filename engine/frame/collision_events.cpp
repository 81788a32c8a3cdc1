#include "engine/frame/collision_events.h"

#include <utility>
#include <vector>

#include "engine/assets/sprites.h"
#include "engine/collision/collisions.h"
#include "engine/game.h"
#include "engine/motion/path.h"
#include "engine/physics/physics.h"
#include "engine/world/collision_order.h"
#include "engine/world/spatial_index.h"
#include "engine/world/world.h"

namespace windlass::engine {
namespace {

void step_back(Instance& instance) {
  instance.move_to(instance.previous);
  instance.path.position = instance.path.previous_position;
}

void step_again(Game& game, Instance& instance) {
  if (instance.path.path) {
    follow_path(game, instance);
  }
  instance.move_to(
      {instance.x() + instance.velocity.horizontal, instance.y() + instance.velocity.vertical});
}

void collide(Game& game, Instance& first, Instance& second) {
  World& world = game.world();
  if (first.solid || second.solid) {
    step_back(first);
    step_back(second);
  }
  world.perform(first, {EventType::Collision, second.object.value}, &second);
  world.perform(second, {EventType::Collision, first.object.value}, &first);
  using AfterSolid = vm::Behaviour::AfterSolid;
  const AfterSolid after = game.behaviour.after_solid;
  if ((first.solid || second.solid) && after != AfterSolid::Nothing) {
    step_again(game, first);
    step_again(game, second);
    Collisions& collisions = world.collisions();
    if (first.active() && second.active() &&
        (after == AfterSolid::GoBackAgain ? collisions.last_boxes_touch(first, second)
                                          : collisions.touching(first, second))) {
      step_back(first);
      step_back(second);
    }
  }
}

/// A mask that changes with the animation can begin to touch without moving.
void add_animated_suspects(Game& game, std::vector<Instance*>& suspects) {
  World& world = game.world();
  const Sprites& sprites = game.topic<Sprites>();
  for (ObjectId object(0); object.within(world.objects); ++object.value) {
    if (!world.objects.collides(object)) {
      continue;
    }
    for (const Roster::Entry& entry : world.roster.members(object)) {
      const formats::Sprite* sprite = sprites.find(entry.instance->placement().shape());
      if (sprite != nullptr && sprite->masks.size() > 1) {
        suspects.push_back(entry.instance);
      }
    }
  }
}

/// Studio 2 finds all the pairs that touch before it runs any event.
void collide_in_tree_order(Game& game) {
  World& world = game.world();
  Collisions& collisions = world.collisions();
  CollisionOrder& order = world.collision_order();
  std::vector<Instance*> suspects = order.take_suspects();
  add_animated_suspects(game, suspects);
  std::vector<std::pair<Instance*, Instance*>> pairs;
  for (Instance* suspect : suspects) {
    if (!suspect->active() || std::exchange(suspect->tree_entry.tested, true)) {
      continue;
    }
    const Box box = collisions.box(*suspect);
    order.tree().find_if({box.left - 1, box.top - 1, box.right + 1, box.bottom + 1},
                         [&](Instance& other) {
                           if (!other.tree_entry.tested && other.active() &&
                               world.objects.collide(suspect->object, other.object) &&
                               collisions.touching(*suspect, other)) {
                             pairs.emplace_back(suspect, &other);
                           }
                           return false;
                         });
  }
  for (Instance* suspect : suspects) {
    suspect->tree_entry.tested = false;
  }
  for (const auto& [first, second] : pairs) {
    order.note_collision(*first);
    order.note_collision(*second);
    if (first->active() && second->active() && !world.interrupted()) {
      collide(game, *first, *second);
    }
  }
}

void collide_objects(Game& game, ObjectId first_object, ObjectId second_object) {
  World& world = game.world();
  const std::uint64_t newest = world.roster.now();
  for (std::size_t i = 0; i < world.roster.members(first_object).size(); ++i) {
    const auto members = world.roster.members(first_object);
    world.collisions().index().fetch_ahead(
        i, members.size(), [&](std::size_t place) { return members[place].instance; });
    const Roster::Entry entry = members[i];
    // An event may move anything, so each search starts afresh after the last partner.
    std::uint64_t last_partner =
        first_object == second_object && game.behaviour.collide_once ? entry.age : 0;
    while (entry.age <= newest && entry.current() && !world.interrupted()) {
      Instance* partner =
          world.collisions().next_partner(*entry.instance, second_object, last_partner, newest);
      if (partner == nullptr) {
        break;
      }
      last_partner = partner->age;
      collide(game, *entry.instance, *partner);
    }
  }
}

}  // namespace

void fire_collision_events(Game& game) {
  if (has_physics(game)) {
    return;
  }
  World& world = game.world();
  if (world.collision_order().prepare({Target::noone})) {
    collide_in_tree_order(game);
    return;
  }
  for (ObjectId object(0); object.within(world.objects); ++object.value) {
    if (world.roster.members(object).empty()) {
      continue;
    }
    for (std::size_t i = 0; i < world.objects.collision_partners(object).size(); ++i) {
      const ObjectId partner = world.objects.collision_partners(object)[i];
      if (!world.roster.members(partner).empty()) {
        collide_objects(game, object, partner);
      }
    }
  }
}

}  // namespace windlass::engine
