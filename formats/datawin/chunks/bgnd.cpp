#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_background(Codec& codec, Background& background) {
  codec(background.name, background.transparent, background.smooth, background.preload,
        background.region);
  if (!codec.version().is_studio2()) {
    return;
  }
  TileSet& tiles = background.tiles ? *background.tiles : background.tiles.emplace();
  codec(tiles.record_version, tiles.tile_width, tiles.tile_height);
  if (codec.version().at_least(2024, 14, 1)) {
    codec(tiles.gap_x, tiles.gap_y);
  }
  codec(tiles.border_x, tiles.border_y, tiles.columns, tiles.frames_per_tile, tiles.tile_count,
        tiles.sprite, tiles.frame_microseconds);
  codec.run(tiles.frames, std::size_t{tiles.frames_per_tile} * tiles.tile_count, 4,
            [](Codec& c, std::uint32_t& tile) { c(tile); });
}

}  // namespace

void transfer_bgnd(Codec& codec, GameData& game) {
  codec.assets(game.backgrounds, transfer_background, codec.version().is_modern_gml() ? 8 : 1);
}

}  // namespace windlass::formats
