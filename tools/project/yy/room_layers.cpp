#include "tools/project/yy/room_layers.h"

#include <algorithm>
#include <cstdlib>
#include <span>
#include <utility>

#include "formats/base/error.h"
#include "tools/project/model/effects.h"

namespace windlass::tools::project {
namespace {

using formats::LayerTileMap;
using formats::RoomLayer;

/// Marks a cell that the room has not painted itself.
constexpr std::uint32_t inherited_cell = 0x80000000;

void append_layers(Node holder, bool may_show, std::vector<ListedLayer>& all) {
  for (const Node layer : holder["layers"]) {
    all.push_back({layer, may_show});
    append_layers(layer, may_show && layer["visible"].flag(true), all);
  }
}

/// Packed cells are runs: -n and one cell to repeat, or n and that many cells.
void unpack_cells(Node packed, std::size_t total, std::vector<std::uint32_t>& cells) {
  std::int64_t run = 0;
  for (const Node item : packed) {
    if (run == 0) {
      run = item.integer();
      continue;
    }
    const std::size_t count = std::min<std::size_t>(run < 0 ? -run : 1, total - cells.size());
    cells.insert(cells.end(), count, static_cast<std::uint32_t>(item.bits()));
    run = std::max<std::int64_t>(run - 1, 0);
  }
}

LayerTileMap read_cells(Node tiles) {
  constexpr std::int64_t most_cells = 1 << 26;
  LayerTileMap map{BackgroundId(), std::max(tiles["SerialiseWidth"].integer(), 0),
                   std::max(tiles["SerialiseHeight"].integer(), 0)};
  const std::int64_t total = std::int64_t{map.width} * map.height;
  if (total > most_cells) {
    tiles.refuse(fmt::format("has {} cells, and the limit is {}", total, most_cells));
  }
  unpack_cells(tiles["TileCompressedData"], total, map.cells);
  if (map.cells.empty()) {
    for (const Node cell : tiles["TileSerialiseData"]) {
      map.cells.push_back(static_cast<std::uint32_t>(cell.bits()));
    }
  }
  map.cells.resize(total);
  return map;
}

/// Fills the cells that a layer leaves to the layer of its name in the rooms above.
void inherit_cells(std::span<const Resource* const> rooms, const std::string& name,
                   LayerTileMap& map) {
  for (; rooms.size() > 1 && rooms[0]->root()["inheritLayers"].flag(); rooms = rooms.subspan(1)) {
    const std::vector<ListedLayer> layers = list_layers(rooms[1]->root());
    const auto same = std::find_if(layers.begin(), layers.end(), [&](const ListedLayer& layer) {
      return layer.yy["name"].text() == name;
    });
    const LayerTileMap above = read_cells(same != layers.end() ? same->yy["tiles"] : Node());
    for (int y = 0; y < std::min(map.height, above.height); ++y) {
      for (int x = 0; x < std::min(map.width, above.width); ++x) {
        std::uint32_t& cell = map.cells[y * map.width + x];
        cell = (cell & inherited_cell) != 0 ? above.cells[y * above.width + x] : cell;
      }
    }
  }
}

void read_tile_layer(YyReader& reader, const Lineage& rooms, Node yy, RoomLayer& layer) {
  layer.tile_map = read_cells(yy["tiles"]);
  inherit_cells(rooms, layer.name, layer.tile_map);
  for (std::uint32_t& cell : layer.tile_map.cells) {
    cell &= ~inherited_cell;
  }
  layer.tile_map.tile_set = reader.id_of<BackgroundId>(yy["tilesetId"], AssetKind::Background);
}

void read_background_layer(YyReader& reader, Node yy, RoomLayer& layer) {
  formats::LayerBackground& back = layer.background;
  back.sprite = reader.id_of<SpriteId>(yy["spriteId"], AssetKind::Sprite);
  back.tile_x = yy["htiled"].flag();
  back.tile_y = yy["vtiled"].flag();
  back.stretch = yy["stretch"].flag();
  back.colour = yy["colour"].bits(0xFFFFFFFF);
  back.speed = yy["animationFPS"].real(15);
  back.speed_unit = static_cast<formats::SpeedUnit>(yy["animationSpeedType"].flag());
  if (back.sprite && !yy["userdefinedAnimFPS"].flag()) {
    back.speed = reader.game.sprites[back.sprite.index()].speed;
    back.speed_unit = reader.game.sprites[back.sprite.index()].speed_unit;
  }
}

/// What sprites, sequences, particle systems and texts on a layer all have.
template <typename Element>
Element placed_element(Node yy) {
  Element element;
  element.name = yy["name"].text();
  element.x = yy["x"].integer();
  element.y = yy["y"].integer();
  element.scale_x = yy["scaleX"].real(1);
  element.scale_y = yy["scaleY"].real(1);
  element.colour = yy["colour"].bits(0xFFFFFFFF);
  element.rotation = yy["rotation"].real();
  return element;
}

template <typename Element>
Element animated_element(Node yy) {
  auto element = placed_element<Element>(yy);
  element.frame = yy.any({"headPosition", "frameIndex"}).real();
  element.speed = yy.any({"animationSpeed", "animationFPS"}).real(1);
  element.speed_unit = static_cast<formats::SpeedUnit>(yy["animationSpeedType"].flag());
  return element;
}

/// A tile of Studio 1.4, which an imported project keeps.
formats::RoomTile read_legacy_tile(YyReader& reader, Node yy, std::int32_t depth) {
  const auto edge = [&](const char* key) { return std::clamp(yy[key].integer(), -65536, 65536); };
  formats::RoomTile tile{yy["x"].integer(),
                         yy["y"].integer(),
                         reader.index_of(yy["spriteId"], AssetKind::Sprite),
                         edge("u0"),
                         edge("v0"),
                         edge("u1") - edge("u0"),
                         edge("v1") - edge("v0"),
                         depth,
                         reader.game.general.last_tile_id++};
  tile.scale_x = tile.width != 0 ? yy["w"].real() / static_cast<float>(tile.width) : 1;
  tile.scale_y = tile.height != 0 ? yy["h"].real() / static_cast<float>(tile.height) : 1;
  tile.colour = yy["colour"].bits(0xFFFFFFFF);
  return tile;
}

formats::LayerText read_text_element(YyReader& reader, Node yy) {
  auto text = placed_element<formats::LayerText>(yy);
  text.font = reader.id_of<FontId>(yy["fontId"], AssetKind::Font);
  text.origin_x = yy["xorigin"].real();
  text.origin_y = yy["yorigin"].real();
  text.text = yy["text"].text();
  text.alignment = yy["alignment"].integer();
  text.character_spacing = yy["charSpacing"].real();
  text.line_spacing = yy["lineSpacing"].real();
  text.paragraph_spacing = yy["paragraphSpacing"].real();
  text.frame_width = yy["frameW"].real();
  text.frame_height = yy["frameH"].real();
  text.wrap = yy["wrap"].flag();
  text.wrap_mode = yy["wrapMode"].integer();
  text.origin = yy["origin"].integer();
  return text;
}

void read_effect(YyReader& reader, Node yy, formats::LayerEffect& effect) {
  using Kind = formats::LayerEffect::Property::Kind;
  effect.enabled = yy["effectEnabled"].flag(true);
  const std::string type = yy["effectType"].text();
  if (type.empty() || type == "none" || !reader.game.version.at_least(2, 3, 6)) {
    return;
  }
  effect.type = type;
  declare_effect(reader.game, type);
  for (const Node row : yy["properties"]) {
    effect.properties.push_back({static_cast<Kind>(std::clamp(row["type"].integer(), 0, 2)),
                                 row["name"].text(), row["value"].text()});
  }
}

}  // namespace

void read_element(YyReader& reader, Node yy, RoomLayer& layer) {
  const std::string type = yy.type();
  if (type == "GMRSpriteGraphic") {
    layer.sprites.push_back(animated_element<formats::LayerSprite>(yy));
    layer.sprites.back().sprite = reader.id_of<SpriteId>(yy["spriteId"], AssetKind::Sprite);
  } else if (type == "GMRGraphic") {
    layer.tiles.push_back(read_legacy_tile(reader, yy, layer.depth));
  } else if (type == "GMRSequenceGraphic") {
    layer.sequences.push_back(animated_element<formats::LayerSequence>(yy));
    layer.sequences.back().sequence =
        reader.id_of<SequenceId>(yy["sequenceId"], AssetKind::Sequence);
  } else if (type == "GMRParticleSystem") {
    layer.particles.push_back(placed_element<formats::LayerParticles>(yy));
    layer.particles.back().system =
        reader.id_of<ParticleAssetId>(yy["particleSystemId"], AssetKind::ParticleSystem);
  } else if (type == "GMRTextItem") {
    layer.texts.push_back(read_text_element(reader, yy));
  } else {
    reader.warn(yy, fmt::format("an element of the unknown type {} is left out", type));
  }
}

formats::RoomInstance read_placed_instance(YyReader& reader, Node yy) {
  formats::RoomInstance instance{
      yy["x"].integer(), yy["y"].integer(),
      reader.id_of<ObjectId>(yy.any({"objectId", "objId"}), AssetKind::Object)};
  instance.scale_x = yy["scaleX"].real(1);
  instance.scale_y = yy["scaleY"].real(1);
  instance.image_speed = yy["imageSpeed"].real(1);
  instance.image_index = yy["imageIndex"].integer();
  instance.colour = yy["colour"].bits(0xFFFFFFFF);
  instance.rotation = yy["rotation"].real();
  return instance;
}

std::vector<ListedLayer> list_layers(Node room) {
  std::vector<ListedLayer> all;
  append_layers(room, true, all);
  return all;
}

RoomLayer read_layer(YyReader& reader, const Lineage& rooms, Node yy) {
  RoomLayer layer{yy["name"].text(),
                  0,
                  RoomLayer::Type::Instances,
                  yy["depth"].integer(),
                  yy["x"].real(),
                  yy["y"].real(),
                  yy["hspeed"].real(),
                  yy["vspeed"].real(),
                  yy["visible"].flag(true)};
  read_effect(reader, yy, layer.effect);
  const std::string type = yy.type();
  if (type == "GMRBackgroundLayer") {
    layer.type = RoomLayer::Type::Background;
    read_background_layer(reader, yy, layer);
  } else if (type == "GMRTileLayer") {
    layer.type = RoomLayer::Type::Tiles;
    read_tile_layer(reader, rooms, yy, layer);
  } else if (type == "GMRAssetLayer") {
    layer.type = RoomLayer::Type::Assets;
    for (const Node element : yy["assets"]) {
      if (!element["ignore"].flag()) {
        read_element(reader, element, layer);
      }
    }
  } else if (type == "GMREffectLayer" && reader.game.version.at_least(2, 3, 6)) {
    layer.type = RoomLayer::Type::Effect;
  } else if (type == "GMRPathLayer") {
    layer.type = RoomLayer::Type::Path;
  }
  return layer;
}

}  // namespace windlass::tools::project
