#include "engine/assets/media_transfer.h"

namespace windlass::formats {

void transfer(vm::Archive& archive, PixelBox& box) {
  archive(box.left, box.top, box.right, box.bottom);
}

void transfer(vm::Archive& archive, NineSlice& slices) {
  archive(slices.left, slices.top, slices.right, slices.bottom, slices.enabled, slices.fills);
}

void transfer(vm::Archive& archive, Sprite& sprite) {
  archive(sprite.name, sprite.type, sprite.width, sprite.height, sprite.origin_x, sprite.origin_y,
          sprite.box, sprite.box_mode, sprite.shape, sprite.speed, sprite.speed_unit, sprite.frames,
          sprite.masks, sprite.mask_area, sprite.nine_slice);
  const std::int64_t columns = std::int64_t{sprite.mask_area.right} - sprite.mask_area.left + 1;
  const std::int64_t rows = std::int64_t{sprite.mask_area.bottom} - sprite.mask_area.top + 1;
  for (const Blob& mask : sprite.masks) {
    if (archive.loading() && static_cast<std::int64_t>(mask.size()) < (columns + 7) / 8 * rows) {
      archive.reject("a mask that is smaller than its sprite");
    }
  }
}

void transfer(vm::Archive& archive, TileSet& tiles) {
  archive(tiles.tile_width, tiles.tile_height, tiles.border_x, tiles.border_y, tiles.columns,
          tiles.frames_per_tile, tiles.tile_count, tiles.frame_microseconds, tiles.frames);
}

void transfer(vm::Archive& archive, Background& background) {
  archive(background.name, background.region, background.tiles);
}

void transfer(vm::Archive& archive, Glyph::Kerning& kerning) {
  archive(kerning.after, kerning.amount);
}

void transfer(vm::Archive& archive, Glyph& glyph) {
  archive(glyph.character, glyph.x, glyph.y, glyph.width, glyph.height, glyph.advance, glyph.offset,
          glyph.kerning);
}

void transfer(vm::Archive& archive, Font& font) {
  archive(font.name, font.family, font.size, font.bold, font.italic, font.first_character,
          font.last_character, font.region, font.scale_x, font.scale_y, font.ascender_offset,
          font.sdf_spread, font.line_height, font.glyphs);
}

}  // namespace windlass::formats
