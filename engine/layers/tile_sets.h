#pragma once

#include "engine/geometry.h"
#include "formats/datawin/media.h"

// What the scenery needs to know of pictures, including those that scripts made.
namespace windlass::engine {

class Game;

/// Zero if there is no such background.
Point background_size(Game& game, BackgroundId id);
/// Null unless the background is a tile set that can be drawn.
const formats::TileSet* find_tile_set(Game& game, std::int32_t background);
/// The frame that a tile set's animations are at.
std::uint32_t tile_frame(const formats::TileSet& tiles, double seconds);

}  // namespace windlass::engine
