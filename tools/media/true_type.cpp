#include "tools/media/true_type.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/base/error.h"
#include "formats/font/outline_font.h"
#include "tools/media/pictures.h"

namespace windlass::tools {
namespace {

using formats::OutlineFont;

class Typesetter {
 public:
  Typesetter(Bytes file, const std::string& name, float points, bool antialias)
      : name_(name), antialias_(antialias) {
    const float em_pixels = points * 96 / 72;
    if (em_pixels > OutlineFont::max_em_pixels) {
      fail("{}: its characters are too large at this size", name);
    }
    face_ = OutlineFont::open(Blob(nullptr, file), std::max(em_pixels, 1.0F));
    if (!face_) {
      fail("{}: is not a TrueType or OpenType font, or is cut off", name);
    }
    font_.ascent = pixels(std::ceil(face_->ascent()));
    font_.line_height = std::max(font_.ascent + pixels(std::ceil(face_->descent())), 1);
  }

  RenderedFont render(const std::set<char16_t>& characters) {
    for (const char16_t character : characters) {
      if (character == ' ' || face_->has(character)) {
        font_.glyphs.push_back(measure(character));
      } else {
        font_.missing.push_back(character);
      }
    }
    arrange();
    for (const formats::Glyph& glyph : font_.glyphs) {
      draw(glyph);
    }
    return std::move(font_);
  }

 private:
  int pixels(float length) const {
    if (!(std::abs(length) < 2048)) {
      fail("{}: its characters are too large at this size", name_);
    }
    return static_cast<int>(std::lround(length));
  }

  std::pair<OutlineFont::Ink, int> ink_and_advance(char16_t character) const {
    if (antialias_) {
      return {face_->draw(character), pixels(face_->advance(character))};
    }
    OutlineFont::SharpGlyph sharp = face_->draw_sharp(character);
    return {std::move(sharp.ink), sharp.advance};
  }

  formats::Glyph measure(char16_t character) const {
    const auto [ink, advance] = ink_and_advance(character);
    formats::Glyph glyph{character};
    glyph.advance = static_cast<std::int16_t>(advance);
    glyph.offset = static_cast<std::int16_t>(ink.left);
    glyph.width = ink.width > 0 ? ink.width : std::max<int>(glyph.advance, 1);
    glyph.height = font_.line_height;
    return glyph;
  }

  void arrange() {
    constexpr int gap = 2;
    const int row_height = font_.line_height + gap;
    double area = 0;
    unsigned widest = 0;
    for (const formats::Glyph& glyph : font_.glyphs) {
      area += static_cast<double>(glyph.width + gap) * row_height;
      widest = std::max<unsigned>(widest, glyph.width + 2 * gap);
    }
    const int width =
        static_cast<int>(std::max(widest, static_cast<unsigned>(std::sqrt(area) * 1.1)));
    int x = gap, y = gap;
    for (formats::Glyph& glyph : font_.glyphs) {
      if (x + glyph.width + gap > width) {
        x = gap;
        y += row_height;
      }
      glyph.x = x;
      glyph.y = y;
      x += glyph.width + gap;
    }
    if (std::max(width, y + row_height) > formats::max_image_side / 2) {
      fail("{}: so many characters of this size do not fit on a texture page", name_);
    }
    font_.sheet = blank_image(width, y + row_height);
    for (std::size_t i = 0; i < font_.sheet.pixels.size(); ++i) {
      font_.sheet.pixels[i] = i % 4 == 3 ? 0 : 255;
    }
  }

  void draw(const formats::Glyph& glyph) {
    const OutlineFont::Ink ink = ink_and_advance(glyph.character).first;
    const int top = font_.ascent + ink.top;
    for (int y = std::max(-top, 0); y < ink.height && top + y < glyph.height; ++y) {
      for (int x = 0; x < ink.width; ++x) {
        const auto pixel =
            static_cast<std::size_t>(glyph.y + top + y) * font_.sheet.width + glyph.x + x;
        font_.sheet.pixels[4 * pixel + 3] = ink.coverage[y * ink.width + x];
      }
    }
  }

  const std::string& name_;
  bool antialias_;
  std::unique_ptr<OutlineFont> face_;
  RenderedFont font_;
};

}  // namespace

RenderedFont render_true_type(Bytes file, const std::string& name, float points,
                              const std::set<char16_t>& characters, bool antialias) {
  return Typesetter(file, name, points, antialias).render(characters);
}

}  // namespace windlass::tools
