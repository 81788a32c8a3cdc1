#include "engine/world/rooms.h"

#include <algorithm>
#include <cmath>

#include "engine/builtins/accessors.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {
namespace {

/// The room that many places further in the game's order, or none.
RoomId neighbouring_room(Game& game, RoomId room, std::ptrdiff_t step) {
  const std::vector<RoomId>& order = game.data().general.room_order;
  const auto found = std::find(order.begin(), order.end(), room);
  const std::ptrdiff_t place = found - order.begin() + step;
  return found != order.end() && place >= 0 && place < std::ssize(order) ? order[place] : RoomId();
}

void room_goto(Game& game, RoomId room) {
  if (!game.topic<Rooms>().exists(room)) {
    vm::raise("there is no room {}", room.value);
  }
  game.world().request = {Request::Kind::GoToRoom, room};
}

void go_to_neighbour(Game& game, std::ptrdiff_t step) {
  const RoomId room = neighbouring_room(game, game.world().room.id, step);
  if (!room) {
    vm::raise("there is no room {} this one", step > 0 ? "after" : "before");
  }
  room_goto(game, room);
}

template <auto Field>
void add_room_setter(vm::BuiltinTable& table, std::string_view name) {
  using Type = std::remove_cvref_t<decltype(formats::Room().*Field)>;
  table.add(name,
            [](Rooms& rooms, RoomId id, const Type& value) { rooms.edit(id).*Field = value; });
}

void declare_current_room(vm::BuiltinTable& table) {
  add_variable<Game>(
      table, "room", [](Game& game) { return game.world().room.id; },
      [](Game& game, RoomId room) { room_goto(game, room); });
  add_variable<Game>(table, "room_first", [](Game& game) {
    const auto& order = game.data().general.room_order;
    return order.empty() ? RoomId() : order.front();
  });
  add_variable<Game>(table, "room_last", [](Game& game) {
    const auto& order = game.data().general.room_order;
    return order.empty() ? RoomId() : order.back();
  });
  add_field<World>(
      table, "room_width", [](World & world) -> auto& { return world.room.width; });
  add_field<World>(
      table, "room_height", [](World & world) -> auto& { return world.room.height; });
  add_field<World>(
      table, "room_caption", [](World & world) -> auto& { return world.room.caption; });
  add_field<World>(
      table, "room_persistent", [](World & world) -> auto& { return world.room.persistent; });
  add_variable<World>(
      table, "room_speed", [](World& world) { return world.room.speed; },
      [](World& world, double speed) {
        world.room.set_speed(world.game.behaviour.one_game_speed ? speed : std::trunc(speed));
      });
}

void declare_room_editing(vm::BuiltinTable& table) {
  add_room_setter<&formats::Room::width>(table, "room_set_width");
  add_room_setter<&formats::Room::height>(table, "room_set_height");
  add_room_setter<&formats::Room::caption>(table, "room_set_caption");
  table.add("room_set_persistent",
            [](Rooms& rooms, RoomId id, bool persistent) { rooms.set_persistent(id, persistent); });
  table.add("room_add", [](Rooms& rooms) {
    constexpr std::size_t slots = 8;
    formats::Room room{.name = fmt::format("__newroom{}", rooms.size())};
    room.views.resize(slots);
    room.backgrounds.resize(slots);
    return rooms.add(std::move(room));
  });
  table.add("room_duplicate", [](Rooms& rooms, RoomId id) {
    formats::Room room = rooms.definition(id);
    room.name = fmt::format("__newroom{}", rooms.size());
    return rooms.add(std::move(room));
  });
  table.add("room_assign", [](Rooms& rooms, RoomId id, RoomId source) {
    formats::Room room = rooms.definition(source);
    room.name = rooms.definition(id).name;
    rooms.edit(id) = std::move(room);
  });
  table.add("room_instance_add", [](Rooms& rooms, World& world, RoomId id, int x, int y,
                                    ObjectId object) {
    return rooms.edit(id)
        .instances.emplace_back(formats::RoomInstance{x, y, object, world.take_id().value})
        .id;
  });
  table.add("room_instance_clear", [](Game& game, Rooms& rooms, RoomId id) {
    if (game.behaviour.clears_room_instances) {
      rooms.edit(id).instances.clear();
    }
  });
}

}  // namespace

void declare_rooms(vm::BuiltinTable& table) {
  table.add("room_goto", room_goto);
  table.add("room_goto_next", [](Game& game) { go_to_neighbour(game, 1); });
  table.add("room_goto_previous", [](Game& game) { go_to_neighbour(game, -1); });
  table.add("room_restart", [](Game& game) { room_goto(game, game.world().room.id); });
  table.add("room_next", [](Game& game, RoomId room) { return neighbouring_room(game, room, 1); });
  table.add("room_previous",
            [](Game& game, RoomId room) { return neighbouring_room(game, room, -1); });
  table.add("room_exists", [](Rooms& rooms, RoomId id) { return rooms.exists(id); });
  table.add("room_get_name", [](Rooms& rooms, RoomId id) {
    return rooms.exists(id) ? rooms.definition(id).name : "<undefined>";
  });
  table.add_alias("room_name", "room_get_name");
  declare_current_room(table);
  declare_room_editing(table);
}

}  // namespace windlass::engine
