// The cells of tile maps. A call that names no map, or a cell outside it, does nothing and gives
// -1.
#include <cmath>

#include "engine/game.h"
#include "engine/layers/stage.h"
#include "engine/layers/tile_sets.h"
#include "engine/scene/painting.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

struct CellPlace {
  std::int32_t column = -1;
  std::int32_t row = -1;
};

Element* find_tile_map(Scenery& scenery, ElementId id) {
  return scenery.target_layers().find(id, Element::Type::TileMap);
}

const formats::TileSet* tile_set_of(Scenery& scenery, ElementId id) {
  const Element* map = find_tile_map(scenery, id);
  return map != nullptr ? find_tile_set(scenery.game, map->asset) : nullptr;
}

CellPlace cell_at_pixel(Scenery& scenery, ElementId id, double x, double y) {
  const Element* map = find_tile_map(scenery, id);
  const formats::TileSet* tiles =
      map != nullptr ? find_tile_set(scenery.game, map->asset) : nullptr;
  if (tiles == nullptr) {
    return {};
  }
  const CellPlace place{
      vm::truncate_to_int32(std::floor((x - map->x - map->layer->x) / tiles->tile_width)),
      vm::truncate_to_int32(std::floor((y - map->y - map->layer->y) / tiles->tile_height))};
  return map->cells.contains(place.column, place.row) ? place : CellPlace();
}

std::int64_t read_cell(Scenery& scenery, ElementId id, int column, int row) {
  const Element* map = find_tile_map(scenery, id);
  return map != nullptr && map->cells.contains(column, row)
             ? std::int64_t{map->cells.at(column, row)}
             : -1;
}

bool write_cell(Scenery& scenery, ElementId id, std::uint32_t data, int column, int row) {
  Element* map = find_tile_map(scenery, id);
  if (map == nullptr || !map->cells.contains(column, row)) {
    return false;
  }
  const formats::TileSet* tiles = find_tile_set(scenery.game, map->asset);
  const std::uint32_t index = data & cell::index & map->cell_mask & scenery.global_cell_mask;
  if (tiles != nullptr && index >= tiles->tile_count) {
    return false;
  }
  map->cells.set(column, row, data);
  return true;
}

void add_tile_map_cells(vm::BuiltinTable& table) {
  table.add("tilemap_get", read_cell);
  table.add("tilemap_set", write_cell);
  table.add("tilemap_get_at_pixel", [](Scenery& scenery, ElementId id, double x, double y) {
    const CellPlace place = cell_at_pixel(scenery, id, x, y);
    return read_cell(scenery, id, place.column, place.row);
  });
  table.add("tilemap_set_at_pixel",
            [](Scenery& scenery, ElementId id, std::uint32_t data, double x, double y) {
              const CellPlace place = cell_at_pixel(scenery, id, x, y);
              return write_cell(scenery, id, data, place.column, place.row);
            });
  table.add("tilemap_get_cell_x_at_pixel", [](Scenery& scenery, ElementId id, double x, double y) {
    return cell_at_pixel(scenery, id, x, y).column;
  });
  table.add("tilemap_get_cell_y_at_pixel", [](Scenery& scenery, ElementId id, double x, double y) {
    return cell_at_pixel(scenery, id, x, y).row;
  });
  table.add("tilemap_clear", [](Scenery& scenery, ElementId id, std::uint32_t data) {
    if (Element* map = find_tile_map(scenery, id)) {
      map->cells.fill(data);
    }
  });
  table.add("tilemap_get_global_mask", [](Scenery& scenery) { return scenery.global_cell_mask; });
  table.add("tilemap_set_global_mask",
            [](Scenery& scenery, std::uint32_t mask) { scenery.global_cell_mask = mask; });
}

void add_tile_map_sizes(vm::BuiltinTable& table) {
  table.add("tilemap_get_width", [](Scenery& scenery, ElementId id) {
    const Element* map = find_tile_map(scenery, id);
    return map != nullptr ? map->cells.width() : -1;
  });
  table.add("tilemap_get_height", [](Scenery& scenery, ElementId id) {
    const Element* map = find_tile_map(scenery, id);
    return map != nullptr ? map->cells.height() : -1;
  });
  table.add("tilemap_set_width", [](Scenery& scenery, ElementId id, int width) {
    if (Element* map = find_tile_map(scenery, id)) {
      map->cells.resize(width, map->cells.height());
    }
  });
  table.add("tilemap_set_height", [](Scenery& scenery, ElementId id, int height) {
    if (Element* map = find_tile_map(scenery, id)) {
      map->cells.resize(map->cells.width(), height);
    }
  });
  table.add("tilemap_get_tile_width", [](Scenery& scenery, ElementId id) {
    const formats::TileSet* tiles = tile_set_of(scenery, id);
    return tiles != nullptr ? double(tiles->tile_width) : -1;
  });
  table.add("tilemap_get_tile_height", [](Scenery& scenery, ElementId id) {
    const formats::TileSet* tiles = tile_set_of(scenery, id);
    return tiles != nullptr ? double(tiles->tile_height) : -1;
  });
  table.add("tilemap_get_frame", [](Scenery& scenery, ElementId id) {
    const formats::TileSet* tiles = tile_set_of(scenery, id);
    return tiles != nullptr ? double(tile_frame(*tiles, scenery.tile_seconds)) : -1;
  });
}

template <std::uint32_t Bit>
void add_cell_bit(vm::BuiltinTable& table, std::string_view getter, std::string_view setter) {
  table.add(getter, [](std::uint32_t data) { return (data & Bit) != 0; });
  table.add(setter, [](std::uint32_t data, bool on) { return on ? data | Bit : data & ~Bit; });
}

void add_cell_bits(vm::BuiltinTable& table) {
  add_cell_bit<cell::mirror>(table, "tile_get_mirror", "tile_set_mirror");
  add_cell_bit<cell::flip>(table, "tile_get_flip", "tile_set_flip");
  add_cell_bit<cell::rotate>(table, "tile_get_rotate", "tile_set_rotate");
  table.add("tile_get_empty", [](std::uint32_t data) { return (data & cell::index) == 0; });
  table.add("tile_set_empty", [](std::uint32_t data) { return data & ~cell::index; });
  table.add("tile_get_index", [](std::uint32_t data) { return data & cell::index; });
  table.add("tile_set_index", [](std::uint32_t data, std::uint32_t index) {
    return (data & ~cell::index) | (index & cell::index);
  });
}

}  // namespace

void declare_tile_maps(vm::BuiltinTable& table) {
  add_tile_map_cells(table);
  add_tile_map_sizes(table);
  add_cell_bits(table);
  table.add("draw_tilemap", [](Scenery& scenery, Painter& painter, ElementId id, float x, float y) {
    if (const Element* map = find_tile_map(scenery, id)) {
      paint_tile_map(scenery, painter, *map, {x, y});
    }
  });
  table.add("draw_tile", [](Scenery& scenery, Painter& painter, int tile_set, std::uint32_t data,
                            std::uint32_t frame, float x, float y) {
    paint_cell(scenery, painter, tile_set, data, frame, {x, y});
  });
}

}  // namespace windlass::engine
