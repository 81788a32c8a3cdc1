#include "engine/layers/tile_collisions.h"

#include "engine/game.h"
#include "engine/layers/stage.h"
#include "engine/layers/tile_sets.h"

namespace windlass::engine {

bool any_filled_cell(Game& game, std::int32_t tile_map, Box area,
                     const std::function<bool(Box)>& test) {
  const auto& scenery = game.topic<Scenery>();
  const Element* map = scenery.stage.layers.find(ElementId(tile_map), Element::Type::TileMap);
  const formats::TileSet* tiles = map != nullptr ? find_tile_set(game, map->asset) : nullptr;
  if (tiles == nullptr) {
    return false;
  }
  const Point corner{map->x + map->layer->x, map->y + map->layer->y};
  const Point size{float(tiles->tile_width), float(tiles->tile_height)};
  const CellRange range = map->cells.within(area, corner, size);
  const std::uint32_t mask = cell::index & map->cell_mask & scenery.global_cell_mask;
  for (int row = range.first_row; row < range.end_row; ++row) {
    for (int column = range.first_column; column < range.end_column; ++column) {
      const Point at{corner.x + column * size.x, corner.y + row * size.y};
      if ((map->cells.at(column, row) & mask) != 0 &&
          test({at.x, at.y, at.x + size.x, at.y + size.y})) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace windlass::engine
