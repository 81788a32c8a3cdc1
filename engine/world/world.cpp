#include "engine/world/world.h"

#include <algorithm>
#include <cmath>

#include "engine/assets/sprites.h"
#include "engine/game.h"
#include "engine/subsystems.h"
#include "engine/world/collision_order.h"
#include "engine/world/spatial_index.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"
#include "vm/core/function.h"

namespace windlass::engine {
namespace {

/// Far more than any game has; a script that creates without end stops here.
constexpr std::size_t max_instances = 1'000'000;

/// Once a script has asked to leave the room, only the events of leaving still run, and those of
/// instances that will be in the next room.
bool runs_while_leaving(EventKey key, const Instance* self) {
  return key == event::room_end || key == event::game_end || key == event::clean_up ||
         (self != nullptr && self->persistent);
}

/// Makes an event the current one for as long as its code runs.
class EventScope {
 public:
  EventScope(CurrentEvent& current, CurrentEvent event)
      : current_(current), outer_(std::exchange(current, event)) {}
  ~EventScope() { current_ = outer_; }
  EventScope(const EventScope&) = delete;
  EventScope& operator=(const EventScope&) = delete;

 private:
  CurrentEvent& current_;
  CurrentEvent outer_;
};

}  // namespace

World::World(vm::Host& host)
    : game(static_cast<Game&>(host)),
      collisions_(game.subsystems().collisions()),
      index_(std::make_unique<SpatialIndex>()),
      roster(objects, *index_, host.behaviour),
      last_instance_id(std::max(Target::first_instance_id, host.data().general.last_instance_id)),
      collision_order_(std::make_unique<CollisionOrder>(
          objects, roster, host.behaviour.collision_tree,
          [this](Instance& instance) { return game.subsystems().collision_box(instance); })) {
  objects.load(host.data().objects);
  roster.rebuild();
  // There is no room yet.
  room.width = room.height = host.behaviour.modern_values ? -1 : 0;
}

World::~World() = default;

InstanceId World::take_id() {
  if (last_instance_id == INT32_MAX) {
    vm::raise("every instance id has been used");
  }
  return InstanceId(++last_instance_id);
}

Instance& World::spawn(ObjectId object, Point position, InstanceId id) {
  if (!objects.exists(object)) {
    vm::raise("there is no object {}", object.value);
  }
  if (roster.size() >= max_instances) {
    vm::raise("the room already has {} instances", roster.size());
  }
  const formats::Object& definition = objects[object];
  const vm::Ref<Instance> instance = new Instance;
  instance->id = id ? id : take_id();
  instance->object = object;
  instance->place() = {
      .x = position.x, .y = position.y, .sprite = definition.sprite, .mask = definition.mask};
  instance->start = instance->previous = position;
  instance->velocity.follow_rules(game.behaviour);
  instance->visible = definition.visible;
  instance->solid = definition.solid;
  instance->persistent = definition.persistent;
  instance->depth = static_cast<float>(definition.depth);
  roster.add(instance);
  return *instance;
}

void World::finish_placing(Instance& instance) {
  roster.file_by_depth(instance);
  collision_order_->add(instance);
  if (births != nullptr) {
    births->push_back(&instance);
  }
}

void World::run_creation(Instance& instance, vm::Object* initial) {
  game.subsystems().give_body(instance);
  perform(instance, event::pre_create);
  if (initial != nullptr && game.behaviour.creates_with_variables) {
    for (const vm::Symbol name : initial->variables.names()) {
      vm::Value value = *initial->variables.find(name);
      // A function written in the struct is meant for the instance.
      if (const vm::Method* method = vm::as_method(value);
          method != nullptr && method->self.get() == initial) {
        value = vm::Value(*game.make_method(*method->function, &instance));
      }
      game.set_variable({game, &instance, &instance}, name, value);
    }
  }
  perform(instance, event::create);
}

Instance& World::create(ObjectId object, Point position) {
  Instance& instance = spawn(object, position);
  game.subsystems().place_on_layer(instance);
  finish_placing(instance);
  run_creation(instance);
  return instance;
}

void World::destroy(Instance& instance, bool run_destroy_event) {
  if (std::exchange(instance.dying, true)) {
    return;
  }
  if (run_destroy_event) {
    perform(instance, event::destroy);
  }
  perform(instance, event::clean_up);
  roster.remove(instance, Instance::State::Destroyed);
}

void World::change(Instance& instance, ObjectId object, bool run_events) {
  if (!objects.exists(object)) {
    vm::raise("there is no object {}", object.value);
  }
  if (run_events) {
    perform(instance, event::destroy);
    perform(instance, event::clean_up);
  }
  const formats::Object& definition = objects[object];
  roster.change_object(instance, object);
  if (instance.placement().sprite != definition.sprite ||
      instance.placement().mask != definition.mask) {
    instance.place().sprite = definition.sprite;
    instance.place().mask = definition.mask;
  }
  const formats::Sprite* sprite = game.topic<Sprites>().find(definition.sprite);
  if (sprite != nullptr && instance.image_index >= static_cast<float>(sprite->frames.size())) {
    instance.image_index = 0;
  }
  if (instance.active()) {
    collision_order_->renew(instance);
  }
  instance.visible = definition.visible;
  instance.solid = definition.solid;
  instance.persistent = definition.persistent;
  if (!game.behaviour.layers) {
    set_depth(instance, static_cast<float>(definition.depth));
  }
  if (run_events) {
    run_creation(instance);
  }
}

void World::set_depth(Instance& instance, float depth) {
  // NaN has no place in a sorted list.
  roster.change_depth(instance, std::isnan(depth) ? 0 : depth);
  if (game.behaviour.layers) {
    game.subsystems().follow_depth(instance);
  }
}

void World::end_phase() {
  roster.settle();
  for (Instance* instance : roster.woken()) {
    if (!instance->index_entry.ordered) {
      collision_order_->add(*instance);
    }
  }
  if (game.behaviour.layers) {
    game.subsystems().end_phase(roster.woken());
  }
}

void World::sweep() {
  end_phase();
  for (Instance* instance : roster.sweep()) {
    collision_order_->remove(*instance);
    if (instance->state == Instance::State::Destroyed && instance->depth_slot.group != 0) {
      game.subsystems().leave_depth(*instance);
    }
  }
}

void World::end_frame() {
  sweep();
  roster.release_removed();
}

bool World::perform(Instance& instance, EventKey key, vm::Object* other) {
  return perform_as(instance.object, {game, &instance, other != nullptr ? other : &instance}, key);
}

bool World::perform_as(ObjectId object, vm::Context context, EventKey key) {
  const Objects::Handler* handler = objects.handler(object, key);
  if (handler != nullptr &&
      (!interrupted() || runs_while_leaving(key, as_instance(context.self)))) {
    run_event_code(handler->code, context, {key, handler->owner});
  }
  return handler != nullptr;
}

void World::run_event_code(CodeId code, vm::Context context, CurrentEvent event) {
  if (!code) {
    return;
  }
  const EventScope scope(current_event, event);
  try {
    game.run(code, context);
  } catch (const vm::ScriptError& error) {
    // Only the outermost event can be skipped: a script further out may want to catch the error.
    if (game.activation != nullptr || !game.skips_failed_event || !game.skips_failed_event(error)) {
      throw;
    }
  }
}

void World::perform_by_object(EventKey key) {
  for_each_listener(key, [&](Instance& instance) { perform(instance, key); });
}

void World::perform_in_room_order(EventKey key) {
  if (objects.listeners(key).empty()) {
    return;
  }
  for_each_in_room_order([&](Instance& instance) { perform(instance, key); });
}

void World::data_changed(const formats::GameData& /*before*/, const formats::GameData& now) {
  objects.load(now.objects);
  roster.rebuild();
  // A sprite's box may have changed.
  for (Instance* instance : roster.in_room_order()) {
    instance->place();
  }
}

void World::transfer(vm::Archive& archive) {
  if (archive.loading()) {
    for (Instance* instance : roster.sweep()) {
      collision_order_->remove(*instance);
    }
    collision_order_->start_room();
  }
  archive(roster);
  if (archive.loading()) {
    objects = {};
    objects.load(game.data().objects);
  }
  archive(objects, room, request.kind, request.room, request.file, last_instance_id);
  collision_order_->transfer(archive);
}

void World::finish_loading() {
  room.set_speed(room.speed);
  roster.finish_loading();
  collision_order_->finish_loading();
}

Target resolve_target(const vm::Context& context, Target target) {
  if (target.value == Target::self || target.value == Target::other) {
    return {id_or_noone(as_instance(target.value == Target::self ? context.self : context.other))};
  }
  return target;
}

}  // namespace windlass::engine
