#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_room_background(Codec& codec, RoomBackground& back) {
  codec(back.visible, back.foreground, back.background, back.x, back.y, back.tile_x, back.tile_y,
        back.speed_x, back.speed_y, back.stretch);
}

void transfer_view(Codec& codec, RoomView& view) {
  codec(view.visible, view.x, view.y, view.width, view.height, view.port_x, view.port_y,
        view.port_width, view.port_height, view.border_x, view.border_y, view.speed_x, view.speed_y,
        view.follows);
}

void transfer_room_record(Codec& codec, Room& room) {
  const Version& version = codec.version();
  codec(room.name);
  if (version.is_studio2()) {
    codec.optional_text(room.caption);
  } else {
    codec(room.caption);
  }
  codec(room.width, room.height, room.speed, room.persistent, room.colour, room.show_colour,
        room.creation_code, room.flags);
  const Codec::Link backgrounds = codec.link();
  const Codec::Link views = codec.link();
  const Codec::Link instances = codec.link();
  const Codec::Link tiles = codec.link();
  const Codec::Link order = version.at_least(2024, 13) ? codec.link() : Codec::Link();
  RoomPhysics& physics = room.physics;
  codec(physics.enabled, physics.top, physics.left, physics.right, physics.bottom,
        physics.gravity_x, physics.gravity_y, physics.metres_per_pixel);
  const Codec::Link layers = version.is_studio2() ? codec.link() : Codec::Link();
  const Codec::Link sequences = version.at_least(2, 3) ? codec.link() : Codec::Link();

  codec.enter(backgrounds);
  codec.list(room.backgrounds, transfer_room_background);
  codec.enter(views);
  codec.list(room.views, transfer_view);
  codec.enter(instances);
  codec.list(room.instances, transfer_instance);
  codec.enter(tiles);
  codec.list(room.tiles, transfer_room_tile);
  if (order.value != 0) {
    codec.enter(order);
    codec.array(room.creation_order);
  }
  if (layers.value != 0) {
    codec.enter(layers);
    codec.list(room.layers, transfer_layer);
  }
  if (sequences.value != 0) {
    codec.enter(sequences);
    codec.array(room.sequences);
  }
}

}  // namespace

void transfer_instance(Codec& codec, RoomInstance& instance) {
  codec(instance.x, instance.y, instance.object, instance.id, instance.creation_code,
        instance.scale_x, instance.scale_y);
  if (codec.version().at_least(2, 2, 2, 302)) {
    codec(instance.image_speed, instance.image_index);
  }
  codec(instance.colour, instance.rotation);
  if (codec.version().bytecode >= 16) {
    codec(instance.pre_create_code);
  }
}

void transfer_room_tile(Codec& codec, RoomTile& tile) {
  codec(tile.x, tile.y, tile.picture, tile.left, tile.top, tile.width, tile.height, tile.depth,
        tile.id, tile.scale_x, tile.scale_y, tile.colour);
}

void transfer_room(Codec& codec, GameData& game) { codec.assets(game.rooms, transfer_room_record); }

}  // namespace windlass::formats
