#include "tools/mod/lettering/letter_painter.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "tools/media/pictures.h"

namespace windlass::tools {
namespace {

using formats::OutlineFont;

/// The mean coverage of the part of the ink that one pixel of a smaller picture stands for.
int mean_coverage(const OutlineFont::Ink& ink, int x, int y, int width, int height) {
  const int left = x * ink.width / width, right = std::max((x + 1) * ink.width / width, left + 1);
  const int top = y * ink.height / height,
            bottom = std::max((y + 1) * ink.height / height, top + 1);
  int sum = 0;
  for (int row = top; row < bottom; ++row) {
    for (int column = left; column < right; ++column) {
      sum += ink.coverage[row * ink.width + column];
    }
  }
  return sum / ((right - left) * (bottom - top));
}

/// A thin stroke can fall between two pixels and cover too little of either. So a pixel is also set
/// where it has more ink than its neighbours across the stroke.
bool is_inked(const std::vector<int>& cover, int x, int y, int width, int height) {
  constexpr int solid = 128, faint = 56;
  const auto at = [&](int column, int row) {
    return column < 0 || row < 0 || column >= width || row >= height ? 0
                                                                     : cover[row * width + column];
  };
  const int own = at(x, y);
  return own >= solid || (own >= faint && ((own > at(x - 1, y) && own >= at(x + 1, y)) ||
                                           (own > at(x, y - 1) && own >= at(x, y + 1))));
}

}  // namespace

std::optional<Lettering> measure_lettering(const formats::Image& capital) {
  constexpr int visible = 96;
  const auto pixel_at = [&](int i) { return &capital.pixels[std::size_t{4} * i]; };
  const auto brightness = [](const std::uint8_t* colour) {
    return colour[0] + colour[1] + colour[2];
  };
  Lettering lettering{.line_height = capital.height, .is_sharp = true};
  std::map<std::array<std::uint8_t, 3>, std::int64_t> colours;
  for (int i = 0; i < capital.width * capital.height; ++i) {
    const std::uint8_t* pixel = pixel_at(i);
    lettering.is_sharp = lettering.is_sharp && (pixel[3] == 0 || pixel[3] == 255);
    if (pixel[3] >= visible) {
      // An outline or a shadow is darker than the letter, and may well have more pixels.
      colours[{pixel[0], pixel[1], pixel[2]}] += 32 + brightness(pixel);
    }
  }
  if (colours.empty()) {
    return std::nullopt;
  }
  lettering.colour =
      std::ranges::max_element(colours, {}, [](const auto& row) { return row.second; })->first;
  int top = capital.height, left = capital.width, right = 0;
  for (int i = 0; i < capital.width * capital.height; ++i) {
    if (pixel_at(i)[3] >= visible &&
        4 * brightness(pixel_at(i)) >= brightness(lettering.colour.data())) {
      top = std::min(top, i / capital.width);
      lettering.baseline = i / capital.width + 1;
      left = std::min(left, i % capital.width);
      right = std::max(right, i % capital.width + 1);
    }
  }
  lettering.capital_height = lettering.baseline - top;
  lettering.left = left;
  lettering.width = right - left;
  return lettering;
}

LetterPainter::LetterPainter(const std::vector<const ModFile*>& files, const Lettering& lettering)
    : lettering_(lettering) {
  // Letters are drawn several times too large and scaled down, so that their edges can be put on
  // whole pixels.
  constexpr float usual_capital = 0.72F, oversampling = 6;
  const auto capital = static_cast<float>(lettering.capital_height);
  const float em = std::clamp(oversampling * capital / usual_capital, 1.0F, 400.0F);
  for (const ModFile* file : files) {
    Face face{OutlineFont::open(read_file(file->path), em)};
    if (!face.font) {
      fail("{}: is not a TrueType or OpenType font, or is cut off", file->path);
    }
    const int own = face.font->has('H') ? face.font->draw('H').height : 0;
    face.scale = capital / std::max(own > 0 ? static_cast<float>(own) : usual_capital * em, em / 4);
    faces_.push_back(std::move(face));
  }
}

std::optional<Letter> LetterPainter::paint(char32_t character, int max_width) const {
  const auto face =
      std::ranges::find_if(faces_, [&](const Face& one) { return one.font->has(character); });
  if (face == faces_.end()) {
    return std::nullopt;
  }
  const OutlineFont::Ink ink = face->font->draw(character);
  const auto scaled = [&](float length) {
    return static_cast<int>(std::lround(std::clamp(length * face->scale, -4096.0F, 4096.0F)));
  };
  const int width = std::clamp(scaled(static_cast<float>(ink.width)), 1, std::max(max_width, 1));
  // Chinese and Japanese letters reach above the capitals. They move down before they are squeezed.
  const int natural_top = lettering_.baseline + scaled(static_cast<float>(ink.top));
  const int top = std::clamp(natural_top, 0, lettering_.line_height - 1);
  const int natural_bottom = lettering_.baseline + scaled(static_cast<float>(ink.top + ink.height));
  const int bottom = std::clamp(natural_bottom + (character >= 0x2E80 ? top - natural_top : 0),
                                top + 1, lettering_.line_height);
  Letter letter{blank_image(width, lettering_.line_height), scaled(static_cast<float>(ink.left)),
                scaled(face->font->advance(character))};
  letter.advance =
      ink.width > 0 && letter.advance > 0
          ? std::max(letter.advance, letter.offset + width + (lettering_.is_sharp ? 1 : 0))
          : letter.advance;
  const int height = bottom - top;
  std::vector<int> cover(static_cast<std::size_t>(width) * height);
  for (int i = 0; i < width * height && ink.width > 0 && ink.height > 0; ++i) {
    cover[i] = mean_coverage(ink, i % width, i / width, width, height);
  }
  for (int i = 0; i < width * lettering_.line_height; ++i) {
    const int x = i % width, y = i / width - top;
    std::uint8_t* pixel = &letter.picture.pixels[std::size_t{4} * i];
    std::ranges::copy(lettering_.colour, pixel);
    if (y >= 0 && y < height) {
      pixel[3] = static_cast<std::uint8_t>(lettering_.is_sharp
                                               ? (is_inked(cover, x, y, width, height) ? 255 : 0)
                                               : cover[y * width + x]);
    }
  }
  return letter;
}

}  // namespace windlass::tools
