#pragma once

#include "tools/mod/workshop.h"

namespace windlass::tools {

/// Tiles with no id get one.
bool tile_list_fields(Workshop& shop, Fields& fields, std::string_view key,
                      std::vector<formats::RoomTile>& tiles);

/// The list "layers" of a Studio 2 room. A layer keeps what its JSON leaves out, found by its name.
void layer_list_fields(Workshop& shop, Fields& fields, formats::Room& room);

/// One more than the highest in the game.
std::int32_t new_layer_id(const formats::GameData& game);

}  // namespace windlass::tools
