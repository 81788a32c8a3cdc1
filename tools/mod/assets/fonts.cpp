#include <algorithm>
#include <charconv>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/text/csv.h"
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
  fields("ascender", font.ascender);
  fields("sdf_spread", font.sdf_spread);
  fields("scale_x", font.scale_x);
  fields("scale_y", font.scale_y);
  fields.list("glyphs", font.glyphs, glyph_fields);
}

/// Gives whether there are ranges.
bool read_wanted_characters(Fields& fields, std::set<char16_t>& characters) {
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
  return !bounds.empty();
}

/// UndertaleModTool's table: a row of family, size, bold, italic and more, then for each glyph its
/// character, x, y, width, height, advance and offset.
void read_glyph_table(EditContext& context, const ModFile& file, Font& font) {
  const std::string text = file.read_text();
  const std::string_view first_line = std::string_view(text).substr(0, text.find('\n'));
  const char separator = first_line.find(';') != std::string::npos
                             ? ';'
                             : (first_line.find('\t') != std::string::npos ? '\t' : ',');
  const std::vector<formats::CsvRow> rows = formats::parse_csv(text, separator, file.path);
  if (rows.size() < 2 || rows[0].cells.size() < 4) {
    fail("{}: is no table of glyphs as UndertaleModTool exports it", file.path);
  }
  const auto number = [&](const formats::CsvRow& row, std::size_t column, int least, int most) {
    const std::string_view cell = column < row.cells.size() ? trim(row.cells[column]) : "";
    int value = 0;
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
    const bool is_size = &row == rows.data();
    if (error != std::errc() || (end != cell.data() + cell.size() && !is_size) || value < least ||
        value > most) {
      fail("{}:{}: column {} must be a whole number from {} to {}", file.path, row.line, column + 1,
           least, most);
    }
    return value;
  };
  std::vector<Glyph> glyphs;
  for (const formats::CsvRow& row : std::span(rows).subspan(1)) {
    const auto plain = [&](std::size_t column) {
      return static_cast<std::uint16_t>(number(row, column, 0, UINT16_MAX));
    };
    const auto with_sign = [&](std::size_t column) {
      return static_cast<std::int16_t>(number(row, column, INT16_MIN, INT16_MAX));
    };
    Glyph& glyph = glyphs.emplace_back(
        Glyph{plain(0), plain(1), plain(2), plain(3), plain(4), with_sign(5), with_sign(6)});
    // The table has no place for kerning.
    const auto old = std::ranges::find(font.glyphs, glyph.character, &Glyph::character);
    glyph.kerning =
        old != font.glyphs.end() && old->advance == glyph.advance ? old->kerning : glyph.kerning;
  }
  if (glyphs != font.glyphs) {
    context.claim(file, "the glyphs of the font " + font.name, text);
    font.glyphs = std::move(glyphs);
    font.family = rows[0].cells[0];
    font.size = static_cast<float>(number(rows[0], 1, 0, 500));
    font.bold = ascii_lower(trim(rows[0].cells[2])) == "true";
    font.italic = ascii_lower(trim(rows[0].cells[3])) == "true";
  }
}

/// Unless `is_exact`, the font also gets ASCII and the characters that it had.
void render_font(EditContext& context, const ModFile& file, Font& font,
                 std::set<char16_t> characters, bool is_exact) {
  const Blob bytes = read_file(file.path);
  context.claim(file, "the font " + font.name, as_text(bytes.bytes()));
  if (!is_exact) {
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
  bool has_ranges = false;
  std::set<char16_t> characters;
  for (const Properties& changes : edit.changes) {
    changes.apply([&](Fields& fields) {
      font_fields(context, edit.index, fields);
      has_ranges |= read_wanted_characters(fields, characters);
    });
  }
  bool rendered = false;
  for (const ModFile* file : edit.content) {
    if (file->ending == ".png") {
      replace_picture(context, *file, "the font " + edit.name, before.region, font.region);
    } else if (file->ending == ".csv") {
      read_glyph_table(context, *file, font);
    } else if (file->hook != "extend") {
      render_font(context, *file, font, characters, has_ranges);
      rendered = true;
    }
  }
  if (!rendered && !characters.empty()) {
    context.wanted_characters[edit.index].insert(characters.begin(), characters.end());
  }
  if (!rendered && (edit.is_new ? (!font.region || font.glyphs.empty()) && !context.is_build
                                : font.size != before.size && font.glyphs == before.glyphs)) {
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
