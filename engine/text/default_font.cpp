#include <array>
#include <cmath>

#include "engine/text/true_type.h"
#include "engine/text/typeface.h"

namespace windlass::engine {
namespace {

/// What `string_width` gives in the Studio 1.4 runner for each character from the space on.
constexpr std::array<std::uint8_t, 95> classic_widths{
    7,  7,  7,  12, 10, 15, 11, 9,  7,  7,  10, 10, 7,  5,  6,  9,  11, 10, 10, 9,  11, 10, 10, 10,
    11, 10, 6,  6,  9,  10, 10, 9,  13, 11, 11, 10, 11, 10, 10, 10, 11, 5,  9,  10, 10, 12, 12, 11,
    11, 11, 10, 10, 10, 11, 10, 15, 11, 10, 10, 6,  11, 6,  9,  10, 9,  9,  11, 9,  10, 11, 8,  10,
    11, 5,  7,  9,  5,  15, 10, 10, 10, 10, 8,  8,  8,  8,  11, 13, 10, 10, 9,  8,  4,  8,  8};

constexpr float monospaced_width = 9;

/// Another font's glyphs, each in the middle of the cell that the runner gives that character, so
/// that a game's text is laid out as its author saw it.
class DefaultTypeface : public Typeface {
 public:
  DefaultTypeface(bool monospaced, FontId id)
      : monospaced_(monospaced),
        glyphs_(make_true_typeface(monospaced ? TrueTypeFont{monospaced_font_file(), 16}
                                              : TrueTypeFont{sans_font_file(), 14},
                                   id)) {
    line_height = monospaced ? 21 : 15;
  }

  float advance(char32_t character) override {
    const std::size_t index = character - U' ';
    if (monospaced_ && character >= U' ') {
      return monospaced_width;
    }
    return index < classic_widths.size() ? float(classic_widths[index])
                                         : glyphs_->advance(character);
  }

  Picture glyph(Painter& painter, char32_t character) override {
    Picture picture = glyphs_->glyph(painter, character);
    const float right = std::ceil((advance(character) - glyphs_->advance(character)) / 2);
    const float down = monospaced_ ? 2 : 0;
    const Box box = picture.content;
    picture.content = {box.left + right, box.top + down, box.right + right, box.bottom + down};
    return picture;
  }

  GpuTexture* own_texture(Renderer& renderer) override { return glyphs_->own_texture(renderer); }

 private:
  bool monospaced_;
  std::unique_ptr<Typeface> glyphs_;
};

}  // namespace

std::unique_ptr<Typeface> make_default_typeface(bool monospaced, FontId id) {
  return std::make_unique<DefaultTypeface>(monospaced, id);
}

}  // namespace windlass::engine
