#include "engine/layers/tile_sets.h"

#include <cmath>

#include "engine/assets/sprites.h"
#include "engine/game.h"

namespace windlass::engine {

Point background_size(Game& game, BackgroundId id) {
  const formats::Background* background = game.topic<Backgrounds>().find(id);
  const formats::Region* region =
      background != nullptr ? game.topic<Regions>().find(background->region) : nullptr;
  return region != nullptr ? Point{float(region->full_width), float(region->full_height)} : Point();
}

const formats::TileSet* find_tile_set(Game& game, std::int32_t background) {
  const formats::Background* found = game.topic<Backgrounds>().find(BackgroundId(background));
  if (found == nullptr || !found->tiles) {
    return nullptr;
  }
  const formats::TileSet& tiles = *found->tiles;
  return tiles.tile_width > 0 && tiles.tile_height > 0 && tiles.columns > 0 ? &tiles : nullptr;
}

std::uint32_t tile_frame(const formats::TileSet& tiles, double seconds) {
  if (tiles.frames_per_tile <= 1 || tiles.frame_microseconds <= 0) {
    return 0;
  }
  const double frame = std::fmod(seconds * 1e6 / tiles.frame_microseconds, tiles.frames_per_tile);
  return frame > 0 ? static_cast<std::uint32_t>(frame) : 0;
}

}  // namespace windlass::engine
