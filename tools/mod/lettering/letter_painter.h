#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "formats/font/outline_font.h"
#include "formats/image/image.h"
#include "tools/mod/folder/mod_folder.h"

namespace windlass::tools {

/// How the letters of a game's font look, as measured on one of its capitals.
struct Lettering {
  /// The first row below a capital, from the top of the line.
  int baseline = 0;
  int capital_height = 0;
  int line_height = 0;
  /// Whether its pixels are either clear or opaque.
  bool is_sharp = false;
  std::array<std::uint8_t, 3> colour{255, 255, 255};
  /// Of a font whose letters are the frames of a sprite: the columns that a capital takes.
  int left = 0, width = 0;
};

/// Nothing if the picture is blank.
std::optional<Lettering> measure_lettering(const formats::Image& capital);

struct Letter {
  /// As high as a line, and as wide as its ink.
  formats::Image picture;
  int offset = 0, advance = 0;
};

/// Draws letters from TrueType fonts so that they go with those that a game's font has.
class LetterPainter {
 public:
  /// A letter comes from the first file that has it.
  LetterPainter(const std::vector<const ModFile*>& files, const Lettering& lettering);

  /// A letter that is wider or higher than there is room for is squeezed.
  std::optional<Letter> paint(char32_t character, int max_width) const;

 private:
  struct Face {
    std::unique_ptr<formats::OutlineFont> font;
    /// From its pixels to those of the game's font.
    float scale = 1;
  };

  Lettering lettering_;
  std::vector<Face> faces_;
};

}  // namespace windlass::tools
