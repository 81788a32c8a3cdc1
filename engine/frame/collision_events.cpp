#include "engine/frame/collision_events.h"

#include "engine/collision/collisions.h"
#include "engine/game.h"
#include "engine/motion/path.h"
#include "engine/physics/physics.h"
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
  if ((first.solid || second.solid) && !game.behaviour.exact_boxes) {
    step_again(game, first);
    step_again(game, second);
    if (first.active() && second.active() && world.collisions().touching(first, second)) {
      step_back(first);
      step_back(second);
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
