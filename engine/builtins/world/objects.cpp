#include "engine/builtins/accessors.h"
#include "engine/world/async.h"
#include "engine/world/async_queue.h"

namespace windlass::engine {
namespace {

/// What `object_get_parent` gives for none.
constexpr int no_parent = -100;

template <auto Field>
void add_object_property(vm::BuiltinTable& table, std::string_view getter,
                         std::string_view setter) {
  using Type = std::remove_cvref_t<decltype(formats::Object().*Field)>;
  table.add(getter, [](World& world, ObjectId id) {
    return world.objects.exists(id) ? vm::detail::result(world.objects[id].*Field) : vm::Value(-1);
  });
  table.add(setter, [](World& world, ObjectId id, Type value) {
    if (world.objects.exists(id)) {
      world.objects.edit(id).*Field = value;
    }
  });
}

void event_inherited(vm::Context& context, World& world) {
  const CurrentEvent event = world.current_event;
  if (!world.objects.exists(event.owner)) {
    return;
  }
  const ObjectId parent = world.objects[event.owner].parent;
  if (const Objects::Handler* handler =
          parent ? world.objects.handler(parent, event.key) : nullptr) {
    world.run_event_code(handler->code, context, {event.key, handler->owner});
  }
}

void declare_events(vm::BuiltinTable& table) {
  table.add("event_inherited", event_inherited);
  table.add("event_perform_async",
            [](Game& game, AsyncEvent event, int map) { fire_async_event(game, event, map); });
  table.add("event_perform",
            [](vm::Context& context, World& world, Instance& self, EventType type, int number) {
              world.perform_as(self.object, context, {type, number});
            });
  table.add("event_perform_object",
            [](vm::Context& context, World& world, ObjectId object, EventType type, int number) {
              if (!world.objects.exists(object)) {
                vm::raise("there is no object {}", object.value);
              }
              world.perform_as(object, context, {type, number});
            });
  table.add("event_user", [](vm::Context& context, World& world, Instance& self, int number) {
    constexpr int user_events = 16;
    if (number < 0 || number >= user_events) {
      vm::raise("there is no user event {}; they go from 0 to {}", number, user_events - 1);
    }
    world.perform_as(self.object, context, event::user(number));
  });
  add_variable<World>(table, "event_type",
                      [](World& world) { return world.current_event.key.type; });
  add_variable<World>(table, "event_number",
                      [](World& world) { return world.current_event.key.number; });
  add_variable<World>(table, "event_object",
                      [](World& world) { return world.current_event.owner; });
  // The compiler joins an event's actions into one.
  add_variable<World>(table, "event_action", [](World&) { return 0; });

  add_variable<AsyncQueue>(table, "async_load",
                           [](AsyncQueue& queue) { return queue.current_map; });
}

}  // namespace

void declare_objects(vm::BuiltinTable& table) {
  table.add("object_exists", [](World& world, ObjectId id) { return world.objects.exists(id); });
  table.add("object_get_name", [](World& world, ObjectId id) {
    return world.objects.exists(id) ? world.objects[id].name : "<undefined>";
  });
  table.add_alias("object_name", "object_get_name");
  add_object_property<&formats::Object::sprite>(table, "object_get_sprite", "object_set_sprite");
  add_object_property<&formats::Object::mask>(table, "object_get_mask", "object_set_mask");
  add_object_property<&formats::Object::solid>(table, "object_get_solid", "object_set_solid");
  add_object_property<&formats::Object::visible>(table, "object_get_visible", "object_set_visible");
  add_object_property<&formats::Object::depth>(table, "object_get_depth", "object_set_depth");
  add_object_property<&formats::Object::persistent>(table, "object_get_persistent",
                                                    "object_set_persistent");
  table.add("object_get_physics", [](World& world, ObjectId id) {
    return world.objects.exists(id) && world.objects[id].physics.enabled;
  });
  table.add("object_get_parent", [](World& world, ObjectId id) {
    if (!world.objects.exists(id)) {
      return -1;
    }
    return world.objects[id].parent ? world.objects[id].parent.value : no_parent;
  });
  table.add("object_set_parent", [](World& world, ObjectId id, ObjectId parent) {
    if (world.objects.exists(id)) {
      world.objects.set_parent(id, parent);
      world.roster.rebuild();
    }
  });
  table.add("object_is_ancestor", [](World& world, ObjectId id, ObjectId ancestor) {
    return world.objects.exists(id) && id != ancestor && world.objects.is_a(id, ancestor);
  });
  declare_events(table);
}

}  // namespace windlass::engine
