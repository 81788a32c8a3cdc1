#include <algorithm>
#include <bit>

#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_glyph(Codec& codec, Glyph& glyph) {
  codec(glyph.character, glyph.x, glyph.y, glyph.width, glyph.height, glyph.advance, glyph.offset);
  if (codec.version().at_least(2024, 11)) {
    std::uint16_t unused = 0;
    codec(unused);
  }
  auto pairs = static_cast<std::uint16_t>(glyph.kerning.size());
  codec(pairs);
  codec.run(glyph.kerning, pairs, 4,
            [](Codec& c, Glyph::Kerning& pair) { c(pair.after, pair.amount); });
}

/// A whole number, or from 2.3 a negated float.
void transfer_font_size(Codec& codec, Font& font) {
  std::int32_t size = font.size_is_float
                          ? std::bit_cast<std::int32_t>(-font.size)
                          : static_cast<std::int32_t>(std::clamp(font.size, 0.0F, 1e9F));
  codec(size);
  font.size_is_float = size < 0;
  font.size = size < 0 ? -std::bit_cast<float>(size) : static_cast<float>(size);
}

void transfer_font_record(Codec& codec, Font& font) {
  const Version& version = codec.version();
  codec(font.name, font.family);
  transfer_font_size(codec, font);
  auto first = static_cast<std::uint16_t>(font.first_character);
  codec(font.bold, font.italic, first, font.charset, font.antialias, font.last_character,
        font.region, font.scale_x, font.scale_y);
  font.first_character = first;
  if (version.bytecode >= 17) {
    codec(font.ascender_offset);
  }
  if (version.at_least(2022, 2)) {
    codec(font.ascender);
  }
  if (version.mainline_at_least(2023, 2)) {
    codec(font.sdf_spread);
  }
  if (version.at_least(2023, 6)) {
    codec(font.line_height);
  }
  codec.list(font.glyphs, transfer_glyph);
  if (version.at_least(2024, 14)) {
    codec.align(4);
  }
}

}  // namespace

void transfer_font(Codec& codec, GameData& game) {
  codec.assets(game.fonts, transfer_font_record);
  if (!codec.reading() && !codec.version().at_least(2024, 14)) {
    // A table from bytes to characters, which knows only ASCII.
    for (std::uint16_t byte = 0; byte < 256; ++byte) {
      std::uint16_t character = byte < 128 ? byte : '?';
      codec(character);
      codec.allow_variants();
    }
  }
}

}  // namespace windlass::formats
