#pragma once

#include "formats/datawin/room.h"
#include "vm/core/archive.h"

// Lets an Archive save and load a room's definition and its parts.
namespace windlass::vm {

void transfer(Archive& archive, formats::RoomBackground& background);
void transfer(Archive& archive, formats::RoomView& view);
void transfer(Archive& archive, formats::RoomInstance& instance);
void transfer(Archive& archive, formats::RoomTile& tile);
void transfer(Archive& archive, formats::LayerSprite& sprite);
void transfer(Archive& archive, formats::LayerBackground& background);
void transfer(Archive& archive, formats::LayerTileMap& map);
void transfer(Archive& archive, formats::RoomLayer& layer);
void transfer(Archive& archive, formats::Room& room);

}  // namespace windlass::vm
