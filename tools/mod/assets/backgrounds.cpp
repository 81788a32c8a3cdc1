#include "formats/base/error.h"
#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {
namespace {

void add_background(formats::GameData& game, const std::string& name) {
  formats::Background& background = game.backgrounds.emplace_back();
  background.name = name;
  if (game.version.is_studio2()) {
    background.tiles = formats::TileSet{16, 16, 0, 0, 0, 1, 0, 66666};
  }
}

void background_fields(EditContext& context, std::size_t index, Fields& fields) {
  if (auto& tiles = context.game.backgrounds[index].tiles) {
    fields("tile_width", tiles->tile_width, 1, formats::max_image_side);
    fields("tile_height", tiles->tile_height, 1, formats::max_image_side);
    fields("border_x", tiles->border_x, 0, formats::max_image_side);
    fields("border_y", tiles->border_y, 0, formats::max_image_side);
    fields("frame_microseconds", tiles->frame_microseconds, 0, INT32_MAX);
    // A row for each tile, of the tiles that it shows in turn.
    std::vector<std::int64_t> frames(tiles->frames.begin(), tiles->frames.end());
    std::size_t width = tiles->frames_per_tile;
    if ((fields.reading() || width > 1) && fields.grid("animation", frames, width) && width > 0) {
      tiles->frames.assign(frames.begin(), frames.end());
      tiles->frames_per_tile = static_cast<std::uint32_t>(width);
      tiles->tile_count = static_cast<std::uint32_t>(frames.size() / width);
    }
  }
}

/// Counts the tiles anew. Those that there were keep their animation.
void fit_tiles(formats::TileSet& tiles, const formats::Region& region) {
  const auto fitting = [](std::uint32_t length, std::uint32_t tile, std::uint32_t border) {
    return std::max(length / std::max(tile + 2 * border, 1U), 1U);
  };
  tiles.columns = fitting(region.full_width, tiles.tile_width, tiles.border_x);
  const std::uint32_t count =
      tiles.columns * fitting(region.full_height, tiles.tile_height, tiles.border_y);
  for (std::uint32_t tile = tiles.tile_count; tile < count; ++tile) {
    tiles.frames.insert(tiles.frames.end(), tiles.frames_per_tile, tile);
  }
  tiles.tile_count = std::max(tiles.tile_count, count);
}

void apply_background(EditContext& context, const AssetEdit& edit) {
  formats::Background& background = context.game.backgrounds[edit.index];
  const RegionId original = background.region;
  for (const Properties& changes : edit.changes) {
    changes.apply([&](Fields& fields) { background_fields(context, edit.index, fields); });
  }
  for (const ModFile* file : edit.content) {
    replace_picture(context, *file, "the background " + edit.name, original, background.region);
  }
  if (edit.is_new && !background.region && !context.keeps_numbers) {
    fail("{0}: the game has no background {1}, and a new one needs {1}.png{2}",
         edit.first_file->path, edit.name,
         NearNames(edit.name).among(std::span(context.game.backgrounds).first(edit.index)).hint());
  }
  if (background.tiles && background.region) {
    const formats::Region& now = context.game.regions[background.region.index()];
    const formats::Region old =
        original ? context.game.regions[original.index()] : formats::Region();
    if (!edit.changes.empty() || old.full_width != now.full_width ||
        old.full_height != now.full_height) {
      fit_tiles(*background.tiles, now);
    }
  }
}

std::vector<AssetContent> background_content(EditContext& context, std::size_t index) {
  const RegionId region = context.game.backgrounds[index].region;
  if (!region) {
    return {};
  }
  return {{".png", context.pictures.picture(region)}};
}

}  // namespace

AssetHandler background_handler() {
  return {kind_folder(formats::AssetKind::Background),
          names_of<formats::AssetKind::Background>,
          add_background,
          background_fields,
          apply_background,
          background_content};
}

}  // namespace windlass::tools
