#include "tools/mod/lettering/font_extension.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>
#include <set>
#include <utility>

#include "formats/base/text.h"
#include "tools/mod/hooks/code_edits.h"
#include "tools/mod/lettering/letter_painter.h"

namespace windlass::tools {
namespace {

using formats::Font;
using formats::Glyph;
using formats::Image;
using formats::Instruction;
using formats::Opcode;
using Characters = std::set<char32_t>;

/// Capitals with a flat top and bottom. A font with none of them is for digits or icons.
constexpr std::string_view plain_capitals = "HEFTLINMA";

void paste_image(const Image& part, Image& whole, int left, int top) {
  for (int y = 0; y < part.height; ++y) {
    std::memcpy(&whole.pixels[4 * (static_cast<std::size_t>(top + y) * whole.width + left)],
                &part.pixels[std::size_t{4} * y * part.width], 4 * part.width);
  }
}

/// A call of font_add_sprite or font_add_sprite_ext whose first two arguments are constants.
struct SpriteFontCall {
  CodeId entry;
  /// The instructions that push the second argument, and the call.
  std::size_t push = 0, push_end = 0, call = 0;
  /// The character of each frame.
  std::u32string map;
};

/// Before the instruction `end`, finds one that pushes a constant, with the `conv` after it if any.
const Instruction* constant_before(const std::vector<Instruction>& code, std::size_t& end) {
  end -= end > 0 && code[end - 1].opcode == Opcode::Conv ? 1 : 0;
  if (end == 0) {
    return nullptr;
  }
  const Instruction& push = code[--end];
  const bool is_reference =
      push.opcode == Opcode::Break && push.break_code() == formats::BreakCode::PushReference;
  return is_reference || push.opcode == Opcode::PushImmediate ||
                 (push.opcode == Opcode::Push && !push.variable)
             ? &push
             : nullptr;
}

std::int64_t constant_value_of(const Instruction& push) {
  if (push.opcode == Opcode::Break) {
    return push.integer & 0xFFFFFF;
  }
  return push.type1 == formats::DataType::Int16
             ? push.low
             : (push.type1 == formats::DataType::Double ? std::llround(push.real) : push.integer);
}

class FontExtender {
 public:
  FontExtender(EditContext& context, const ModList& mods) : context_(context), game_(context.game) {
    for (const char* section : {"", "fonts"}) {
      for (const ModFile* file : files_in(mods, section)) {
        if (file->ending == ".ttf" || file->ending == ".otf" || file->ending == ".ttc") {
          files_.push_back(file);
        }
      }
    }
    for (const char32_t character : context.translated_characters) {
      if (character > ' ' && (character < 0x7F || character >= 0xA0) && character != '#') {
        needed_.insert(character);
      }
    }
  }

  void run() {
    for (std::size_t i = 0; i < game_.fonts.size(); ++i) {
      extend_font(game_.fonts[i], context_.wanted_characters[i]);
    }
    if (!needed_.empty()) {
      extend_sprite_fonts();
    }
    for (const ModFile* file : files_) {
      if (!used_files_ && (file->section.empty() || file->hook == "extend")) {
        context_.warn("{}: has no effect: no font lacks a letter that the mod needs", file->path);
      }
    }
  }

 private:
  /// A font's own files come first, then those beside the translation, then those of other fonts.
  std::vector<const ModFile*> files_for(const std::string& font) {
    std::vector<const ModFile*> files = files_;
    std::ranges::stable_partition(files, [&](const ModFile* file) { return file->stem == font; });
    used_files_ = true;
    return files;
  }

  void warn_of_missing(const std::string& font, const Characters& missing) {
    constexpr std::size_t max_shown = 12;
    std::string shown;
    for (auto one = missing.begin();
         one != missing.end() &&
         std::distance(missing.begin(), one) < static_cast<std::ptrdiff_t>(max_shown);
         ++one) {
      append_utf8(shown, *one);
    }
    if (!missing.empty()) {
      context_.warn("the font {} lacks {} of the characters that the mods need: {}{}. {}", font,
                    missing.size(), shown, missing.size() > max_shown ? "..." : "",
                    files_.empty() ? "Put a TrueType font that has them into the mod's folder"
                                   : "The mods' TrueType fonts cannot provide them");
    }
  }

  /// As it is on its page. Glyphs are placed in those pixels, even where the page was scaled down.
  Image sheet_of(const Font& font) {
    formats::Region& region = game_.regions[font.region.index()];
    const formats::Region stored = region;
    region = {region.x,     region.y,      region.width, region.height, 0,          0,
              region.width, region.height, region.width, region.height, region.page};
    Image sheet = context_.pictures.picture(font.region);
    region = stored;
    return sheet;
  }

  static std::optional<Lettering> lettering_of(const Font& font, const Image& sheet) {
    for (const char capital : plain_capitals) {
      const auto glyph = std::ranges::find(font.glyphs, capital, &Glyph::character);
      if (glyph != font.glyphs.end() && glyph->width > 0 && glyph->height > 0 &&
          glyph->x + glyph->width <= sheet.width && glyph->y + glyph->height <= sheet.height) {
        if (auto lettering = measure_lettering(
                crop_image(sheet, glyph->x, glyph->y, glyph->width, glyph->height))) {
          // The highest glyph sets the spacing of lines, so a new one must not be higher.
          lettering->line_height =
              std::ranges::max_element(font.glyphs, {}, &Glyph::height)->height;
          return lettering;
        }
      }
    }
    return std::nullopt;
  }

  void extend_font(Font& font, Characters missing) {
    const bool has_letters = std::ranges::any_of(font.glyphs, [](const Glyph& glyph) {
      return glyph.character == 'A' || glyph.character == 'H';
    });
    if (has_letters) {
      missing.insert(needed_.begin(), needed_.end());
    }
    for (const Glyph& glyph : font.glyphs) {
      missing.erase(glyph.character);
    }
    if (missing.empty() || !font.region.within(game_.regions)) {
      return;
    }
    if (font.sdf_spread > 0) {
      context_.warn(
          "the font {0} is a distance field, to which no letters can be added. Render it anew from "
          "fonts/{0}.ttf",
          font.name);
      return;
    }
    const Image sheet = sheet_of(font);
    const int line_height =
        font.glyphs.empty()
            ? 1
            : std::max<int>(std::ranges::max_element(font.glyphs, {}, &Glyph::height)->height, 1);
    const Lettering guess{line_height * 4 / 5, std::max(line_height * 3 / 5, 1), line_height};
    const LetterPainter painter(files_for(font.name), lettering_of(font, sheet).value_or(guess));
    std::map<char32_t, Letter> letters;
    std::erase_if(missing, [&](char32_t character) {
      std::optional<Letter> letter =
          character <= UINT16_MAX ? painter.paint(character, 4 * line_height) : std::nullopt;
      return letter && letters.emplace(character, std::move(*letter)).second;
    });
    warn_of_missing(font.name, missing);
    if (!letters.empty()) {
      add_glyphs(font, sheet, letters);
    }
  }

  /// In rows below the old sheet, so that the old glyphs keep their places.
  void add_glyphs(Font& font, const Image& old_sheet, const std::map<char32_t, Letter>& letters) {
    constexpr int gap = 2;
    const int row_height = letters.begin()->second.picture.height + gap;
    double area = 0;
    int width = old_sheet.width;
    for (const auto& [character, letter] : letters) {
      area += static_cast<double>(letter.picture.width + gap) * row_height;
      width = std::max(width, letter.picture.width + 2 * gap);
    }
    width = std::max(width, static_cast<int>(std::sqrt(area)));
    const std::size_t first_new = font.glyphs.size();
    int x = gap, y = old_sheet.height + gap;
    for (const auto& [character, letter] : letters) {
      if (x + letter.picture.width + gap > width) {
        x = gap;
        y += row_height;
      }
      font.glyphs.push_back(
          {static_cast<std::uint16_t>(character), static_cast<std::uint16_t>(x),
           static_cast<std::uint16_t>(y), static_cast<std::uint16_t>(letter.picture.width),
           static_cast<std::uint16_t>(letter.picture.height),
           static_cast<std::int16_t>(letter.advance), static_cast<std::int16_t>(letter.offset)});
      x += letter.picture.width + gap;
    }
    Image sheet = blank_image(width, y + row_height);
    paste_image(old_sheet, sheet, 0, 0);
    for (const Glyph& glyph : std::span(font.glyphs).subspan(first_new)) {
      paste_image(letters.at(glyph.character).picture, sheet, glyph.x, glyph.y);
    }
    font.region = context_.pictures.add(game_, std::move(sheet));
    // The runner finds a glyph by halving.
    std::ranges::stable_sort(font.glyphs, {}, &Glyph::character);
    font.first_character = font.glyphs.front().character;
    font.last_character = font.glyphs.back().character;
  }

  std::map<SpriteId, std::vector<SpriteFontCall>> find_sprite_fonts() {
    std::map<SpriteId, std::vector<SpriteFontCall>> fonts;
    for (std::size_t entry = 0; entry < game_.code.size(); ++entry) {
      if (game_.code[entry].parent || game_.code[entry].name.empty()) {
        continue;
      }
      const std::vector<Instruction> code = formats::decode_entry(game_, CodeId::at(entry));
      bool is_unknown = false;
      for (std::size_t i = 0; i < code.size(); ++i) {
        if (!called_name(game_, code[i]).starts_with("font_add_sprite")) {
          continue;
        }
        SpriteFontCall call{CodeId::at(entry), i, i, i};
        const Instruction* sprite = constant_before(code, call.push_end);
        call.push = call.push_end;
        const Instruction* map = sprite != nullptr ? constant_before(code, call.push) : nullptr;
        const SpriteId id(map != nullptr ? static_cast<std::int32_t>(constant_value_of(*sprite))
                                         : -1);
        if (!id.within(game_.sprites)) {
          is_unknown = true;
          continue;
        }
        for (std::string_view rest =
                 map->string ? std::string_view(game_.strings[map->string.index()]) : "";
             !rest.empty();) {
          call.map += take_code_point(rest);
        }
        for (std::size_t frame = 0; !map->string && frame < game_.sprites[id.index()].frames.size();
             ++frame) {
          call.map += static_cast<char32_t>(constant_value_of(*map) + frame);
        }
        fonts[id].push_back(std::move(call));
      }
      if (is_unknown) {
        context_.warn(
            "{} makes a font of a sprite that is not known until it runs, so no letters are added "
            "to that",
            game_.code[entry].name);
      }
    }
    return fonts;
  }

  /// Gives the characters of the frames that it has added.
  std::u32string add_frames(formats::Sprite& sprite, const std::u32string& map) {
    std::optional<Lettering> lettering;
    for (const char capital : plain_capitals) {
      if (const std::size_t frame = map.find(capital); !lettering && frame < sprite.frames.size()) {
        lettering = measure_lettering(context_.pictures.picture(sprite.frames[frame]));
      }
    }
    Characters missing = needed_;
    std::erase_if(missing,
                  [&](char32_t character) { return map.find(character) < sprite.frames.size(); });
    if (!lettering || missing.empty() || lettering->left + lettering->width > sprite.width ||
        lettering->line_height != sprite.height) {
      return {};
    }
    const LetterPainter painter(files_for(sprite.name), *lettering);
    const int room = std::max(lettering->width, sprite.width - lettering->left - 1);
    std::u32string added;
    std::erase_if(missing, [&](char32_t character) {
      const std::optional<Letter> letter = painter.paint(character, room);
      if (letter) {
        Image frame = blank_image(sprite.width, sprite.height);
        paste_image(letter->picture, frame,
                    lettering->left + std::max(lettering->width - letter->picture.width, 0) / 2, 0);
        sprite.frames.push_back(context_.pictures.add(game_, std::move(frame)));
        added += character;
      }
      return letter.has_value();
    });
    warn_of_missing(sprite.name, missing);
    if (sprite.masks.size() > 1) {
      sprite.masks.resize(sprite.frames.size(), Blob(sprite.masks.back()));
    }
    if (sprite.timing) {
      sprite.timing = formats::sprite_timing(sprite);
    }
    return added;
  }

  /// Each such call becomes one of font_add_sprite_ext, which takes the character of each frame.
  void extend_sprite_fonts() {
    const auto is_maker = [](const formats::Function& row) {
      return row.name.starts_with("font_add_sprite");
    };
    if (std::ranges::none_of(game_.functions, is_maker)) {
      return;
    }
    std::map<CodeId, std::map<std::size_t, CodeEdit>> edits;
    for (auto& [sprite, calls] : find_sprite_fonts()) {
      const std::size_t frames = game_.sprites[sprite.index()].frames.size();
      const std::u32string added = add_frames(game_.sprites[sprite.index()], calls[0].map);
      for (SpriteFontCall& call : calls) {
        if (added.empty()) {
          break;
        }
        // A frame that had no character gets one for private use. A string cannot hold the first.
        call.map.resize(frames, 0);
        std::string text;
        char32_t unused = 0xE000;
        for (const char32_t character : call.map + added) {
          append_utf8(text, character == 0 ? unused++ : character);
        }
        Instruction push{Opcode::Push, formats::DataType::String};
        push.string = StringId::at(game_.strings.size());
        game_.strings.push_back(std::move(text));
        Instruction made{Opcode::Call, formats::DataType::Int32};
        made.low = 4;
        made.function = context_.editor.function("font_add_sprite_ext");
        for (std::size_t i = call.push; i < call.push_end; ++i) {
          edits[call.entry][i].replacement = Fragment();
        }
        edits[call.entry][call.push].replacement = {
            push, {Opcode::Conv, formats::DataType::String, formats::DataType::Variable}};
        edits[call.entry][call.call].replacement = Fragment{made};
      }
    }
    for (const auto& [entry, changes] : edits) {
      edit_code(game_, entry, changes);
    }
  }

  EditContext& context_;
  formats::GameData& game_;
  std::vector<const ModFile*> files_;
  Characters needed_;
  bool used_files_ = false;
};

}  // namespace

void extend_fonts(EditContext& context, const ModList& mods) { FontExtender(context, mods).run(); }

}  // namespace windlass::tools
