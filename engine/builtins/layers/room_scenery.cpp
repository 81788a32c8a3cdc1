// Changes to the scenery that a room starts with.
#include <algorithm>

#include "engine/game.h"
#include "engine/layers/stage.h"
#include "engine/world/rooms.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

formats::RoomView& defined_view(Rooms& rooms, RoomId room, int index) {
  std::vector<formats::RoomView>& views = rooms.edit(room).views;
  views.resize(view_count);
  return views[checked_slot(index)];
}

formats::RoomTile& define_tile(Rooms& rooms, Scenery& scenery, RoomId room, int background,
                               int left, int top, int width, int height, int x, int y, int depth) {
  return rooms.edit(room).tiles.emplace_back(formats::RoomTile{
      x, y, background, left, top, width, height, depth, scenery.next_tile_id().value});
}

void add_defined_views(vm::BuiltinTable& table) {
  table.add("room_set_view_enabled", [](Rooms& rooms, RoomId room, bool enabled) {
    std::uint32_t& flags = rooms.edit(room).flags;
    flags = enabled ? flags | formats::Room::ViewsEnabled : flags & ~formats::Room::ViewsEnabled;
  });
  table.add("room_set_view", [](Rooms& rooms, RoomId room, int index, bool visible, int x, int y,
                                int width, int height, int port_x, int port_y, int port_width,
                                int port_height, int border_x, int border_y, int speed_x,
                                int speed_y, ObjectId follows) {
    defined_view(rooms, room, index) = {visible,  x,       y,          width,       height,
                                        port_x,   port_y,  port_width, port_height, border_x,
                                        border_y, speed_x, speed_y,    follows};
  });
  table.add("room_set_viewport", [](Rooms& rooms, RoomId room, int index, bool visible, int x,
                                    int y, int width, int height) {
    formats::RoomView& view = defined_view(rooms, room, index);
    view.visible = visible;
    view.port_x = x;
    view.port_y = y;
    view.port_width = width;
    view.port_height = height;
  });
  table.add("room_get_viewport", [](Rooms& rooms, RoomId room, int index) {
    const std::vector<formats::RoomView>& views = rooms.definition(room).views;
    const formats::RoomView view =
        checked_slot(index) < std::ssize(views) ? views[index] : formats::RoomView();
    return vm::Value::array(
        {view.visible, view.port_x, view.port_y, view.port_width, view.port_height});
  });
  table.add("room_get_camera", [](Scenery& scenery, RoomId room, int index) {
    return scenery.room_camera(room, checked_slot(index));
  });
  table.add("room_set_camera",
            [](Scenery& scenery, Rooms& rooms, RoomId room, int index, int camera) {
              defined_view(rooms, room, index);
              scenery.set_room_camera(room, index, camera);
            });
}

void add_defined_backgrounds(vm::BuiltinTable& table) {
  table.add("room_set_background_colour",
            [](Rooms& rooms, RoomId room, std::uint32_t colour, bool show) {
              rooms.edit(room).colour = colour | 0xFF000000;
              rooms.edit(room).show_colour = show;
            });
  table.add("room_set_background",
            [](Rooms& rooms, RoomId room, int index, bool visible, bool foreground,
               BackgroundId background, int x, int y, bool tile_x, bool tile_y, int speed_x,
               int speed_y, double /*alpha, which a definition has no place for*/) {
              std::vector<formats::RoomBackground>& backgrounds = rooms.edit(room).backgrounds;
              backgrounds.resize(backdrop_count);
              backgrounds[checked_slot(index)] = {visible, foreground, background, x,      y,
                                                  tile_x,  tile_y,     speed_x,    speed_y};
            });
}

void add_defined_tiles(vm::BuiltinTable& table) {
  table.add("room_tile_add", [](Rooms& rooms, Scenery& scenery, RoomId room, int background,
                                int left, int top, int width, int height, int x, int y, int depth) {
    return define_tile(rooms, scenery, room, background, left, top, width, height, x, y, depth).id;
  });
  table.add("room_tile_add_ext", [](Rooms& rooms, Scenery& scenery, RoomId room, int background,
                                    int left, int top, int width, int height, int x, int y,
                                    int depth, float scale_x, float scale_y, double alpha) {
    formats::RoomTile& tile =
        define_tile(rooms, scenery, room, background, left, top, width, height, x, y, depth);
    tile.scale_x = scale_x;
    tile.scale_y = scale_y;
    const std::uint32_t opacity = std::clamp(vm::truncate_to_int32(alpha * 255), 0, 255);
    tile.colour = 0xFFFFFF | opacity << 24;
    return tile.id;
  });
  table.add("room_tile_clear", [](Rooms& rooms, RoomId room) { rooms.edit(room).tiles.clear(); });
}

}  // namespace

void declare_room_scenery(vm::BuiltinTable& table) {
  add_defined_views(table);
  add_defined_backgrounds(table);
  add_defined_tiles(table);
}

}  // namespace windlass::engine
