#pragma once

#include "formats/datawin/media.h"
#include "vm/core/archive.h"

// How the assets that scripts add or change are kept in a save state.
namespace windlass::formats {

void transfer(vm::Archive& archive, PixelBox& box);
void transfer(vm::Archive& archive, NineSlice& slices);
void transfer(vm::Archive& archive, Sprite& sprite);
void transfer(vm::Archive& archive, TileSet& tiles);
void transfer(vm::Archive& archive, Background& background);
void transfer(vm::Archive& archive, Glyph::Kerning& kerning);
void transfer(vm::Archive& archive, Glyph& glyph);
void transfer(vm::Archive& archive, Font& font);

}  // namespace windlass::formats
