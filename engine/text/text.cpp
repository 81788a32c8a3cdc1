#include "engine/text/text.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "engine/draw/placing.h"
#include "engine/text/fonts.h"
#include "vm/core/host.h"
#include "vm/gml/library/text.h"

namespace windlass::engine {
namespace {

/// With every kind of line break as '\n'.
std::u32string characters_of(std::string_view text, bool hash_breaks_lines) {
  std::u32string characters;
  characters.reserve(text.size());
  while (!text.empty()) {
    if (text.starts_with("\r\n") || text.starts_with("\n\r")) {
      characters += U'\n';
      text.remove_prefix(2);
    } else if (hash_breaks_lines && text.starts_with("\\#")) {
      characters += U'#';
      text.remove_prefix(2);
    } else {
      const char32_t character = vm::take_character(text);
      const bool breaks = character == '\r' || (hash_breaks_lines && character == '#');
      characters += breaks ? U'\n' : character;
    }
  }
  return characters;
}

float width_of(Typeface& face, std::u32string_view line) {
  float width = 0;
  char32_t previous = 0;
  for (const char32_t character : line) {
    width += face.advance(character) + face.kerning(std::exchange(previous, character), character);
  }
  return width;
}

/// Where to break a paragraph: after the last word that fits, or else after the first. If its
/// indent takes room, that counts as a word.
std::size_t break_in(Typeface& face, std::u32string_view paragraph, float limit,
                     bool indent_takes_room) {
  const std::size_t start = std::min(paragraph.find_first_not_of(' '), paragraph.size());
  std::optional<std::size_t> word_end;
  float width = 0;
  if (indent_takes_room && start > 0) {
    word_end = start - 1;
    width = static_cast<float>(start) * face.advance(' ');
  }
  for (std::size_t i = start; i < paragraph.size(); ++i) {
    if (paragraph[i] == ' ' && paragraph[i - 1] != ' ') {
      word_end = i;
    }
    width += face.advance(paragraph[i]);
    if (width > limit && word_end) {
      return *word_end;
    }
  }
  return paragraph.size();
}

struct TextBlock {
  TextBlock(Painter& painter, std::string_view text, TextLayout layout)
      : face(painter.fonts.typeface(painter.pen.font)),
        characters(characters_of(text, painter.host.behaviour.hash_breaks_lines)),
        exact(painter.host.behaviour.exact_text_layout),
        separation(layout.separation < 0 ? face.line_height
                                         : std::floor(layout.separation + (exact ? 0.5F : 0))) {
    for (std::u32string_view rest = characters; !rest.empty();) {
      const std::size_t end = std::min(rest.find('\n'), rest.size());
      if (!add_paragraph(rest.substr(0, end), layout.width)) {
        break;
      }
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
  }

  /// False if the text ends here, as it does at a line whose first character alone is too wide.
  bool add_paragraph(std::u32string_view paragraph, float limit) {
    if (limit < 0) {
      lines.push_back(paragraph);
      return true;
    }
    do {
      if (!paragraph.empty() && face.advance(paragraph[0]) > limit) {
        return false;
      }
      const std::size_t end = break_in(face, paragraph, limit, exact);
      const std::u32string_view line = paragraph.substr(0, end);
      lines.push_back(line.substr(0, line.find_last_not_of(' ') + 1));
      paragraph.remove_prefix(std::min(end + 1, paragraph.size()));
    } while (!paragraph.empty());
    return true;
  }

  float height() const {
    return lines.empty() ? 0 : float(lines.size() - 1) * separation + face.line_height;
  }

  Typeface& face;
  std::u32string characters;
  bool exact;
  float separation;
  std::vector<std::u32string_view> lines;
};

float aligned_start(Pen::Align align, float size) {
  if (align == Pen::Align::Centre) {
    return -std::floor(size / 2);
  }
  return align == Pen::Align::End ? -size : 0;
}

void draw_text_line(Painter& painter, Typeface& face, std::u32string_view line,
                    const Placing& place, float top, const Corners& corners) {
  const auto& [top_left, top_right, bottom_right, bottom_left] = corners.colours;
  const bool graded = top_left != top_right || bottom_left != bottom_right;
  const bool measured = graded || painter.pen.horizontal != Pen::Align::Start;
  const float width = measured ? width_of(face, line) : 0;
  const float start = aligned_start(painter.pen.horizontal, width);
  float pen = 0;
  char32_t previous = 0;
  for (const char32_t character : line) {
    pen += face.kerning(std::exchange(previous, character), character);
    const float advance = face.advance(character);
    if (const Picture glyph = face.glyph(painter, character)) {
      Corners colours = corners;
      if (graded) {
        const float from = pen / width;
        const float to = (pen + advance) / width;
        colours = {mix_colours(top_left, top_right, from), mix_colours(top_left, top_right, to),
                   mix_colours(bottom_left, bottom_right, to),
                   mix_colours(bottom_left, bottom_right, from)};
      }
      const Box& box = glyph.content;
      const float x = start + pen;
      painter.quad(glyph.texture,
                   place(Box{x + box.left, top + box.top, x + box.right, top + box.bottom}),
                   glyph.uv, colours);
    }
    pen += advance;
  }
}

}  // namespace

Point measure_text(Painter& painter, std::string_view text, TextLayout layout) {
  const TextBlock block(painter, text, layout);
  Point size{0, block.height()};
  for (const std::u32string_view line : block.lines) {
    size.x = std::max(size.x, width_of(block.face, line));
  }

  return size;
}

void draw_text(Painter& painter, std::string_view text, const Pose& pose, const Corners& corners,
               TextLayout layout) {
  if (!painter.drawing()) {
    return;
  }
  const TextBlock block(painter, text, layout);
  const auto draw_lines = [&](Point offset) {
    const Placing place(pose, {-offset.x, -offset.y});
    float top =
        aligned_start(painter.pen.vertical,
                      block.exact ? block.height() : float(block.lines.size()) * block.separation);
    for (const std::u32string_view line : block.lines) {
      draw_text_line(painter, block.face, line, place, top, corners);
      top += block.separation;
    }
  };
  if (!block.face.distance_field) {
    draw_lines({});
    return;
  }
  const auto chosen = painter.fonts.effects.find(painter.pen.font);
  const FontEffects effects = chosen != painter.fonts.effects.end() && chosen->second.enabled
                                  ? chosen->second
                                  : FontEffects();
  painter.change().distance_field = true;
  if (effects.shadow.enabled) {
    painter.change().distance_style = effects.shadow_style(block.face.spread);
    draw_lines(effects.shadow_offset);
  }
  painter.change().distance_style = effects.text_style(block.face.spread);
  draw_lines({});
  painter.change().distance_field = false;
}

}  // namespace windlass::engine
