#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "tools/media/true_type.h"
#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {
namespace {

using formats::Font;
using formats::Glyph;

void glyph_fields(Fields& fields, Glyph& glyph) {
  fields("character", glyph.character);
  fields("x", glyph.x);
  fields("y", glyph.y);
  fields("width", glyph.width);
  fields("height", glyph.height);
  fields("advance", glyph.advance);
  fields("offset", glyph.offset);
  std::vector<std::int64_t> pairs;
  std::size_t width = 2;
  for (const Glyph::Kerning& pair : glyph.kerning) {
    pairs.insert(pairs.end(), {pair.after, pair.amount});
  }
  if (fields.grid("kerning", pairs, width) && !pairs.empty()) {
    if (width != 2 || pairs.size() / 2 > UINT16_MAX) {
      fields.refuse("kerning", "must be a list of [character, amount]");
    }
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      glyph.kerning.push_back(
          {static_cast<std::uint16_t>(pairs[i]), static_cast<std::int16_t>(pairs[i + 1])});
    }
  }
}

void font_fields(EditContext& context, std::size_t index, Fields& fields) {
  Font& font = context.game.fonts[index];
  fields("family", font.family);
  if (fields("size", font.size) && (font.size < 1 || font.size > 500)) {
    fields.refuse("size", "must be from 1 to 500");
  }
  fields("bold", font.bold);
  fields("italic", font.italic);
  bool antialias = font.antialias != 0;
  if (fields("antialias", antialias)) {
    font.antialias = antialias ? 3 : 0;
  }
  fields("ascender_offset", font.ascender_offset);
  fields("line_height", font.line_height);
  fields.list("glyphs", font.glyphs, glyph_fields);
}

void read_wanted_characters(Fields& fields, std::set<char16_t>& characters) {
  std::vector<std::int64_t> bounds;
  std::size_t width = 2;
  fields.grid("ranges", bounds, width);
  for (std::size_t i = 0; i < bounds.size(); i += 2) {
    if (width != 2 || bounds[i] < 0 || bounds[i] > bounds[i + 1] || bounds[i + 1] > UINT16_MAX) {
      fields.refuse("ranges", "must be a list of [first, last], each from 0 to 65535");
    }
    for (std::int64_t character = bounds[i]; character <= bounds[i + 1]; ++character) {
      characters.insert(static_cast<char16_t>(character));
    }
  }
  std::string text;
  fields("characters", text);
  for (std::string_view rest = text; !rest.empty();) {
    const char32_t character = take_code_point(rest);
    if (character > UINT16_MAX) {
      fields.refuse("characters", "a font of GameMaker holds only characters up to U+FFFF");
    }
    characters.insert(static_cast<char16_t>(character));
  }
}

/// With no wishes, the font gets ASCII and the characters that it had.
void render_font(EditContext& context, const ModFile& file, Font& font,
                 std::set<char16_t> characters) {
  const Blob bytes = read_file(file.path);
  context.claim(file, "the font " + font.name, as_text(bytes.bytes()));
  if (characters.empty()) {
    for (char16_t character = ' '; character <= '~'; ++character) {
      characters.insert(character);
    }
    for (const Glyph& glyph : font.glyphs) {
      characters.insert(glyph.character);
    }
  }
  characters.insert(' ');
  RenderedFont rendered =
      render_true_type(bytes.bytes(), file.path, font.size, characters, font.antialias != 0);
  std::erase_if(rendered.missing, [](char16_t c) { return c < ' ' || (c >= 0x7F && c < 0xA0); });
  if (!rendered.missing.empty()) {
    context.warnings.push_back(
        fmt::format("{}: lacks {} of the characters, the first being U+{:04X}", file.path,
                    rendered.missing.size(), static_cast<int>(rendered.missing[0])));
  }
  font.region = context.pictures.add(context.game, std::move(rendered.sheet));
  font.glyphs = std::move(rendered.glyphs);
  font.ascender = rendered.ascent;
  font.line_height = context.game.version.at_least(2023, 6) ? rendered.line_height : 0;
  font.ascender_offset = 0;
  font.sdf_spread = 0;
  font.scale_x = font.scale_y = 1;
}

void apply_font(EditContext& context, const AssetEdit& edit) {
  Font& font = context.game.fonts[edit.index];
  const Font before = font;
  std::set<char16_t> characters;
  for (const Properties& changes : edit.changes) {
    changes.apply([&](Fields& fields) {
      font_fields(context, edit.index, fields);
      read_wanted_characters(fields, characters);
    });
  }
  bool rendered = false;
  for (const ModFile* file : edit.content) {
    if (file->ending == ".png") {
      replace_picture(context, *file, "the font " + edit.name, before.region, font.region);
    } else {
      render_font(context, *file, font, characters);
      rendered = true;
    }
  }
  if (!rendered && (edit.is_new ? !font.region || font.glyphs.empty()
                                : !characters.empty() ||
                                      (font.size != before.size && font.glyphs == before.glyphs))) {
    fail("{0}: this needs {1}.ttf beside it, or {1}.png and a list of \"glyphs\"{2}",
         edit.first_file->path, edit.name,
         edit.is_new
             ? NearNames(edit.name).among(std::span(context.game.fonts).first(edit.index)).hint()
             : "");
  }
  if (font.glyphs != before.glyphs && !font.glyphs.empty()) {
    // The runner finds a glyph by halving.
    std::stable_sort(font.glyphs.begin(), font.glyphs.end(),
                     [](const Glyph& a, const Glyph& b) { return a.character < b.character; });
    font.first_character = font.glyphs.front().character;
    font.last_character = font.glyphs.back().character;
  }
}

void add_font(formats::GameData& game, const std::string& name) {
  Font& font = game.fonts.emplace_back();
  font.name = font.family = name;
  font.size = 12;
  font.size_is_float = game.version.is_modern_gml();
}

std::vector<AssetContent> font_content(EditContext& context, std::size_t index) {
  const RegionId region = context.game.fonts[index].region;
  if (!region) {
    return {};
  }
  return {{".png", context.pictures.picture(region)}};
}

}  // namespace

AssetHandler font_handler() {
  return {kind_folder(formats::AssetKind::Font),
          names_of<formats::AssetKind::Font>,
          add_font,
          font_fields,
          apply_font,
          font_content};
}

}  // namespace windlass::tools
