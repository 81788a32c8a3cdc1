#include "engine/assets/room_transfer.h"

namespace windlass::vm {

void transfer(Archive& archive, formats::RoomBackground& background) {
  archive(background.visible, background.foreground, background.background, background.x,
          background.y, background.tile_x, background.tile_y, background.speed_x,
          background.speed_y, background.stretch);
}

void transfer(Archive& archive, formats::RoomView& view) {
  archive(view.visible, view.x, view.y, view.width, view.height, view.port_x, view.port_y,
          view.port_width, view.port_height, view.border_x, view.border_y, view.speed_x,
          view.speed_y, view.follows);
}

void transfer(Archive& archive, formats::RoomInstance& instance) {
  archive(instance.x, instance.y, instance.object, instance.id, instance.creation_code,
          instance.pre_create_code, instance.scale_x, instance.scale_y, instance.image_speed,
          instance.image_index, instance.colour, instance.rotation);
}

void transfer(Archive& archive, formats::RoomTile& tile) {
  archive(tile.x, tile.y, tile.picture, tile.left, tile.top, tile.width, tile.height, tile.depth,
          tile.id, tile.scale_x, tile.scale_y, tile.colour);
}

void transfer(Archive& archive, formats::LayerSprite& sprite) {
  archive(sprite.name, sprite.sprite, sprite.x, sprite.y, sprite.scale_x, sprite.scale_y,
          sprite.colour, sprite.speed, sprite.speed_unit, sprite.frame, sprite.rotation);
}

void transfer(Archive& archive, formats::LayerBackground& background) {
  archive(background.visible, background.foreground, background.sprite, background.tile_x,
          background.tile_y, background.stretch, background.colour, background.frame,
          background.speed, background.speed_unit);
}

void transfer(Archive& archive, formats::LayerTileMap& map) {
  archive(map.tile_set, map.width, map.height, map.cells);
  if (map.width < 0 || map.height < 0 ||
      map.cells.size() != static_cast<std::size_t>(map.width) * map.height) {
    archive.reject("a tile map of the wrong size");
  }
}

void transfer(Archive& archive, formats::RoomLayer& layer) {
  archive(layer.name, layer.id, layer.type, layer.depth, layer.x, layer.y, layer.speed_x,
          layer.speed_y, layer.visible, layer.background, layer.instance_ids, layer.tiles,
          layer.sprites, layer.tile_map);
}

void transfer(Archive& archive, formats::Room& room) {
  archive(room.name, room.caption, room.width, room.height, room.speed, room.persistent,
          room.colour, room.show_colour, room.creation_code, room.flags, room.physics.enabled,
          room.physics.gravity_x, room.physics.gravity_y, room.physics.metres_per_pixel,
          room.backgrounds, room.views, room.instances, room.tiles, room.layers);
}

}  // namespace windlass::vm
