#pragma once

#include <cstdint>
#include <functional>

#include "engine/geometry.h"

// Tile maps as the targets of collision functions.
namespace windlass::engine {

class Game;

/// Layer elements are numbered from here, so that none is mistaken for an object or an instance.
inline constexpr std::int32_t first_element_id = 1 << 29;

/// Whether `test` holds for the box of some cell of a tile map that is not empty and reaches into
/// `area`, whose edges count. False if the running room has no such tile map.
bool any_filled_cell(Game& game, std::int32_t tile_map, Box area,
                     const std::function<bool(Box)>& test);

}  // namespace windlass::engine
