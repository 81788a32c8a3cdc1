#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

constexpr std::uint8_t repeat_bit = 0x80;

/// From 2024.2 a byte leads either a number of cells or one cell to repeat.
void read_packed_cells(Codec& codec, std::vector<std::uint32_t>& cells, std::size_t total) {
  // Five bytes hold at most 128 cells.
  codec.expect(total / 128, 5);
  while (cells.size() < total) {
    std::uint8_t lead = 0;
    std::uint32_t cell = 0;
    codec(lead);
    if (lead >= repeat_bit) {
      codec(cell);
      cells.insert(cells.end(), lead - repeat_bit + 1, cell);
    }
    for (int i = 0; lead < repeat_bit && i < lead && cells.size() < total; ++i) {
      codec(cell);
      cells.push_back(cell);
    }
  }
  cells.resize(total);
}

/// The official packer adds a needless run when the last two cells differ.
bool ends_with_spare_run(const std::vector<std::uint32_t>& cells) {
  return !cells.empty() && (cells.size() == 1 || cells.back() != cells[cells.size() - 2]);
}

void transfer_spare_run(Codec& codec) {
  std::uint8_t lead = repeat_bit + 1;
  codec(lead);
  codec.constant(0xFFFFFFFF);
}

void write_packed_cells(Codec& codec, std::vector<std::uint32_t>& cells) {
  for (std::size_t at = 0; at < cells.size();) {
    std::size_t length = 1;
    while (length < 128 && at + length < cells.size() && cells[at + length] == cells[at]) {
      ++length;
    }
    auto lead = static_cast<std::uint8_t>(length == 1 ? 1 : repeat_bit + length - 1);
    codec(lead, cells[at]);
    at += length;
  }
}

void transfer_tile_map(Codec& codec, LayerTileMap& map) {
  constexpr std::int64_t max_cells = 1 << 26;
  codec(map.tile_set, map.width, map.height);
  const std::int64_t total = std::int64_t{map.width} * map.height;
  if (map.width < 0 || map.height < 0 || total > max_cells) {
    codec.refuse("a tile map's size is out of range");
  }
  if (!codec.version().at_least(2024, 2)) {
    codec.run(map.cells, total, 4, [](Codec& c, std::uint32_t& cell) { c(cell); });
    return;
  }
  if (codec.reading() || map.packed.size != 0) {
    codec.keep(map.packed, [&] { read_packed_cells(codec, map.cells, total); });
  } else {
    map.cells.resize(total);
    write_packed_cells(codec, map.cells);
  }
  if (!codec.reading() && ends_with_spare_run(map.cells)) {
    transfer_spare_run(codec);
  }
  if (!codec.reading() && codec.version().at_least(2024, 4)) {
    codec.align(4);
  }
}

void transfer_layer_particles(Codec& codec, LayerParticles& item) {
  codec(item.name);
  if (codec.version().at_least(2024, 14)) {
    codec(item.id);
  }
  codec(item.system, item.x, item.y, item.scale_x, item.scale_y, item.colour, item.rotation);
}

void transfer_layer_assets(Codec& codec, RoomLayer& layer) {
  const Version& version = codec.version();
  const auto link_if = [&](bool present) { return present ? codec.link() : Codec::Link(); };
  const auto list_at = [&](Codec::Link place, auto& items, auto transfer) {
    if (place.value != 0) {
      codec.enter(place);
      codec.list(items, transfer);
    }
  };
  const Codec::Link tiles = codec.link();
  const Codec::Link sprites = codec.link();
  const Codec::Link sequences = link_if(version.at_least(2, 3));
  const Codec::Link nine_slices = link_if(version.at_least(2, 3) && !version.at_least(2, 3, 2));
  const Codec::Link particles = link_if(version.mainline_at_least(2023, 2));
  const Codec::Link texts = link_if(version.at_least(2024, 6));
  list_at(tiles, layer.tiles, transfer_room_tile);
  list_at(sprites, layer.sprites, transfer_layer_sprite);
  list_at(sequences, layer.sequences, transfer_layer_sequence);
  list_at(nine_slices, layer.nine_slices, transfer_layer_sprite);
  list_at(particles, layer.particles, transfer_layer_particles);
  list_at(texts, layer.texts, transfer_layer_text);
}

}  // namespace

void transfer_layer_sprite(Codec& codec, LayerSprite& item) {
  codec(item.name, item.sprite, item.x, item.y, item.scale_x, item.scale_y, item.colour, item.speed,
        item.speed_unit, item.frame, item.rotation);
}

void transfer_layer_sequence(Codec& codec, LayerSequence& item) {
  codec(item.name, item.sequence, item.x, item.y, item.scale_x, item.scale_y, item.colour,
        item.speed, item.speed_unit, item.frame, item.rotation);
}

void transfer_layer_text(Codec& codec, LayerText& item) {
  const bool has_paragraphs = codec.version().at_least(2024, 14);
  codec(item.name, item.x, item.y, item.font, item.scale_x, item.scale_y, item.rotation,
        item.colour, item.origin_x, item.origin_y, item.text, item.alignment,
        item.character_spacing, item.line_spacing);
  if (has_paragraphs) {
    codec(item.paragraph_spacing);
  }
  codec(item.frame_width, item.frame_height, item.wrap);
  if (has_paragraphs) {
    codec(item.wrap_mode, item.origin);
  }
}

void transfer_effect(Codec& codec, LayerEffect& effect) {
  codec.optional_text(effect.type);
  codec.array(effect.properties, 12,
              [](Codec& c, LayerEffect::Property& row) { c(row.kind, row.name, row.value); });
}

void transfer_layer(Codec& codec, RoomLayer& layer) {
  codec(layer.name, layer.id, layer.type, layer.depth, layer.x, layer.y, layer.speed_x,
        layer.speed_y, layer.visible);
  if (codec.version().at_least(2022, 1)) {
    codec(layer.effect.enabled);
    transfer_effect(codec, layer.effect);
  } else if (layer.type == RoomLayer::Type::Effect) {
    transfer_effect(codec, layer.effect);
  }
  LayerBackground& back = layer.background;
  switch (layer.type) {
    case RoomLayer::Type::Background:
      codec(back.visible, back.foreground, back.sprite, back.tile_x, back.tile_y, back.stretch,
            back.colour, back.frame, back.speed, back.speed_unit);
      break;
    case RoomLayer::Type::Instances: codec.array(layer.instance_ids); break;
    case RoomLayer::Type::Assets: transfer_layer_assets(codec, layer); break;
    case RoomLayer::Type::Tiles: transfer_tile_map(codec, layer.tile_map); break;
    default: break;
  }
}

}  // namespace windlass::formats
