// Studio 1's tiles. Those of one depth make a layer.
#include <algorithm>

#include "engine/layers/stage.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

Element& existing_tile(Scenery& scenery, ElementId id) {
  Element* tile = scenery.stage.layers.find(id, Element::Type::Tile);
  if (tile == nullptr) {
    vm::raise("there is no tile {}", id.value);
  }
  return *tile;
}

/// A copy, so that tiles can be moved and removed on the way.
std::vector<Element*> tiles_at_depth(Scenery& scenery, float depth) {
  std::vector<Element*> tiles;
  if (const Layer* layer = scenery.stage.layers.at_depth(depth)) {
    for (const auto& tile : layer->elements) {
      tiles.push_back(tile.get());
    }
  }
  return tiles;
}

std::vector<Element*> tiles_from_the_back(Scenery& scenery) {
  std::vector<Element*> tiles;
  for (const auto& layer : scenery.stage.layers.all()) {
    for (const auto& tile : layer->elements) {
      tiles.push_back(tile.get());
    }
  }
  return tiles;
}

vm::Value tile_ids(const std::vector<Element*>& tiles) {
  std::vector<vm::Value> ids;
  ids.reserve(tiles.size());
  for (const Element* tile : tiles) {
    ids.emplace_back(tile->id.value);
  }
  return vm::Value::array(std::move(ids));
}

Element* tile_under(Scenery& scenery, float depth, float x, float y) {
  const auto spans = [](float start, float length, float at) {
    return at >= std::min(start, start + length) && at < std::max(start, start + length);
  };
  if (const Layer* layer = scenery.stage.layers.at_depth(depth)) {
    for (const auto& tile : layer->elements) {
      if (spans(tile->x, tile->width * tile->scale_x, x) &&
          spans(tile->y, tile->height * tile->scale_y, y)) {
        return tile.get();
      }
    }
  }
  return nullptr;
}

void drop_layer_if_bare(Scenery& scenery, Layer& layer) {
  if (layer.elements.empty()) {
    scenery.stage.layers.remove(layer);
  }
}

void delete_tile(Scenery& scenery, Element& tile) {
  Layer& layer = *tile.layer;
  scenery.stage.layers.remove(tile);
  drop_layer_if_bare(scenery, layer);
}

void set_tile_depth(Scenery& scenery, Element& tile, float depth) {
  Layer& old_layer = *tile.layer;
  if (old_layer.depth != depth) {
    scenery.stage.layers.move(tile, scenery.tile_layer(depth), LayerStack::Place::OnTop);
    drop_layer_if_bare(scenery, old_layer);
  }
}

template <auto Member>
void add_tile_getter(vm::BuiltinTable& table, std::string_view name) {
  table.add(name,
            [](Scenery& scenery, ElementId id) { return existing_tile(scenery, id).*Member; });
}

template <auto Member>
void add_tile_field(vm::BuiltinTable& table, std::string_view getter, std::string_view setter) {
  using Field = std::remove_cvref_t<decltype(Element().*Member)>;
  add_tile_getter<Member>(table, getter);
  table.add(setter, [](Scenery& scenery, ElementId id, Field value) {
    existing_tile(scenery, id).*Member = value;
  });
}

void add_tile_properties(vm::BuiltinTable& table) {
  add_tile_getter<&Element::x>(table, "tile_get_x");
  add_tile_getter<&Element::y>(table, "tile_get_y");
  add_tile_getter<&Element::left>(table, "tile_get_left");
  add_tile_getter<&Element::top>(table, "tile_get_top");
  add_tile_getter<&Element::width>(table, "tile_get_width");
  add_tile_getter<&Element::height>(table, "tile_get_height");
  add_tile_getter<&Element::scale_x>(table, "tile_get_xscale");
  add_tile_getter<&Element::scale_y>(table, "tile_get_yscale");
  add_tile_field<&Element::visible>(table, "tile_get_visible", "tile_set_visible");
  add_tile_field<&Element::asset>(table, "tile_get_background", "tile_set_background");
  add_tile_field<&Element::blend>(table, "tile_get_blend", "tile_set_blend");
  add_tile_field<&Element::alpha>(table, "tile_get_alpha", "tile_set_alpha");
  table.add("tile_get_depth",
            [](Scenery& scenery, ElementId id) { return existing_tile(scenery, id).layer->depth; });
  table.add("tile_set_depth", [](Scenery& scenery, ElementId id, float depth) {
    set_tile_depth(scenery, existing_tile(scenery, id), depth);
  });
  table.add("tile_set_position", [](Scenery& scenery, ElementId id, float x, float y) {
    Element& tile = existing_tile(scenery, id);
    tile.x = x;
    tile.y = y;
  });
  table.add("tile_set_scale", [](Scenery& scenery, ElementId id, float x, float y) {
    Element& tile = existing_tile(scenery, id);
    tile.scale_x = x;
    tile.scale_y = y;
  });
  table.add("tile_set_region",
            [](Scenery& scenery, ElementId id, int left, int top, int width, int height) {
              Element& tile = existing_tile(scenery, id);
              tile.left = left;
              tile.top = top;
              tile.width = width;
              tile.height = height;
            });
}

template <bool Visible>
void show_tile_layer(Scenery& scenery, float depth) {
  for (Element* tile : tiles_at_depth(scenery, depth)) {
    tile->visible = Visible;
  }
}

void add_tile_layers(vm::BuiltinTable& table) {
  table.add("tile_layer_hide", show_tile_layer<false>);
  table.add("tile_layer_show", show_tile_layer<true>);
  table.add("tile_layer_delete", [](Scenery& scenery, float depth) {
    if (Layer* layer = scenery.stage.layers.at_depth(depth)) {
      scenery.stage.layers.remove(*layer);
    }
  });
  table.add("tile_layer_shift", [](Scenery& scenery, float depth, float x, float y) {
    for (Element* tile : tiles_at_depth(scenery, depth)) {
      tile->x += x;
      tile->y += y;
    }
  });
  table.add("tile_layer_find", [](Scenery& scenery, float depth, float x, float y) {
    const Element* tile = tile_under(scenery, depth, x, y);
    return tile != nullptr ? tile->id : ElementId();
  });
  table.add("tile_layer_delete_at", [](Scenery& scenery, float depth, float x, float y) {
    while (Element* tile = tile_under(scenery, depth, x, y)) {
      delete_tile(scenery, *tile);
    }
  });
  table.add("tile_layer_depth", [](Scenery& scenery, float depth, float new_depth) {
    for (Element* tile : tiles_at_depth(scenery, depth)) {
      set_tile_depth(scenery, *tile, new_depth);
    }
  });
}

}  // namespace

void declare_tiles(vm::BuiltinTable& table) {
  table.add("tile_add", [](Scenery& scenery, int background, int left, int top, int width,
                           int height, float x, float y, float depth) {
    const Element tile{.type = Element::Type::Tile,
                       .asset = background,
                       .x = x,
                       .y = y,
                       .left = left,
                       .top = top,
                       .width = width,
                       .height = height};
    return scenery.add_tile(depth, tile).id;
  });
  table.add("tile_delete", [](Scenery& scenery, ElementId id) {
    delete_tile(scenery, existing_tile(scenery, id));
  });
  table.add("tile_exists", [](Scenery& scenery, ElementId id) {
    return scenery.stage.layers.find(id, Element::Type::Tile) != nullptr;
  });
  table.add("tile_get_count", [](Scenery& scenery) {
    std::size_t count = 0;
    for (const auto& layer : scenery.stage.layers.all()) {
      count += layer->elements.size();
    }
    return count;
  });
  table.add("tile_get_id", [](Scenery& scenery, std::uint32_t index) {
    for (const auto& layer : scenery.stage.layers.all()) {
      if (index < layer->elements.size()) {
        return layer->elements[index]->id;
      }
      index -= layer->elements.size();
    }
    return ElementId();
  });
  table.add("tile_get_ids",
            [](Scenery& scenery) { return tile_ids(tiles_from_the_back(scenery)); });
  table.add("tile_get_ids_at_depth",
            [](Scenery& scenery, float depth) { return tile_ids(tiles_at_depth(scenery, depth)); });
  add_tile_properties(table);
  add_tile_layers(table);
}

}  // namespace windlass::engine
