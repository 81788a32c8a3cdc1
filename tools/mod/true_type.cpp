#include "tools/mod/true_type.h"

#include <stb_truetype.h>

#include <algorithm>
#include <cmath>

#include "formats/base/error.h"
#include "tools/mod/pictures.h"

namespace windlass::tools {
namespace {

std::uint64_t big_endian_at(Bytes file, std::uint64_t place, int size) {
  std::uint64_t value = 0;
  for (int i = 0; i < size; ++i) {
    value = value << 8 | (place + i < file.size() ? file[place + i] : 0);
  }
  return value;
}

/// The rasteriser checks no offsets, so at least the tables must be whole.
bool has_whole_tables(Bytes file, std::uint64_t start) {
  const std::uint64_t tables = big_endian_at(file, start + 4, 2);
  for (std::uint64_t i = 0; i < tables; ++i) {
    const std::uint64_t row = start + 12 + 16 * i;
    if (row + 16 > file.size() ||
        big_endian_at(file, row + 8, 4) + big_endian_at(file, row + 12, 4) > file.size()) {
      return false;
    }
  }
  return tables > 0;
}

class Typesetter {
 public:
  Typesetter(Bytes file, const std::string& name, float points) : name_(name) {
    const int start = file.size() < 64 ? -1 : stbtt_GetFontOffsetForIndex(file.data(), 0);
    if (start < 0 || !has_whole_tables(file, start) ||
        stbtt_InitFont(&face_, file.data(), start) == 0) {
      fail("{}: is not a TrueType or OpenType font, or is cut off", name);
    }
    scale_ = stbtt_ScaleForMappingEmToPixels(&face_, points * 96 / 72);
    int ascent = 0, descent = 0;
    stbtt_GetFontVMetrics(&face_, &ascent, &descent, nullptr);
    font_.ascent = pixels(std::ceil(static_cast<float>(ascent) * scale_));
    font_.line_height =
        std::max(font_.ascent - pixels(std::floor(static_cast<float>(descent) * scale_)), 1);
  }

  RenderedFont render(const std::set<char16_t>& characters, bool antialias) {
    for (const char16_t character : characters) {
      if (character == ' ' || stbtt_FindGlyphIndex(&face_, character) != 0) {
        font_.glyphs.push_back(measure(character));
      } else {
        font_.missing.push_back(character);
      }
    }
    arrange();
    for (const formats::Glyph& glyph : font_.glyphs) {
      draw(glyph, antialias);
    }
    return std::move(font_);
  }

 private:
  struct InkBox {
    int left = 0, top = 0, right = 0, bottom = 0;
  };

  int pixels(float length) const {
    if (!(std::abs(length) < 2048)) {
      fail("{}: its characters are too large at this size", name_);
    }
    return static_cast<int>(std::lround(length));
  }

  InkBox ink_of(char16_t character) const {
    InkBox ink;
    stbtt_GetCodepointBitmapBox(&face_, character, scale_, scale_, &ink.left, &ink.top, &ink.right,
                                &ink.bottom);
    pixels(static_cast<float>(ink.right) - static_cast<float>(ink.left));
    pixels(static_cast<float>(ink.bottom) - static_cast<float>(ink.top));
    return ink;
  }

  formats::Glyph measure(char16_t character) const {
    int advance = 0;
    stbtt_GetCodepointHMetrics(&face_, character, &advance, nullptr);
    const InkBox ink = ink_of(character);
    formats::Glyph glyph{character};
    glyph.advance = static_cast<std::int16_t>(pixels(static_cast<float>(advance) * scale_));
    glyph.offset = static_cast<std::int16_t>(ink.left);
    glyph.width = ink.right > ink.left ? ink.right - ink.left : std::max<int>(glyph.advance, 1);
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

  void draw(const formats::Glyph& glyph, bool antialias) {
    const InkBox ink = ink_of(glyph.character);
    const int width = ink.right - ink.left, height = ink.bottom - ink.top;
    if (width <= 0 || height <= 0) {
      return;
    }
    std::vector<std::uint8_t> coverage(static_cast<std::size_t>(width) * height);
    stbtt_MakeCodepointBitmap(&face_, coverage.data(), width, height, width, scale_, scale_,
                              glyph.character);
    const int top = font_.ascent + ink.top;
    for (int y = std::max(-top, 0); y < height && top + y < glyph.height; ++y) {
      for (int x = 0; x < width; ++x) {
        const std::uint8_t cover = coverage[y * width + x];
        const auto pixel =
            static_cast<std::size_t>(glyph.y + top + y) * font_.sheet.width + glyph.x + x;
        font_.sheet.pixels[4 * pixel + 3] = antialias ? cover : (cover < 128 ? 0 : 255);
      }
    }
  }

  const std::string& name_;
  stbtt_fontinfo face_{};
  float scale_ = 1;
  RenderedFont font_;
};

}  // namespace

RenderedFont render_true_type(Bytes file, const std::string& name, float points,
                              const std::set<char16_t>& characters, bool antialias) {
  return Typesetter(file, name, points).render(characters, antialias);
}

}  // namespace windlass::tools
