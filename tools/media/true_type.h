#pragma once

#include <set>
#include <string>
#include <vector>

#include "formats/datawin/media.h"
#include "formats/image/image.h"

namespace windlass::tools {

struct RenderedFont {
  /// White, with the coverage in alpha.
  formats::Image sheet;
  /// In ascending order. Each is as high as a line.
  std::vector<formats::Glyph> glyphs;
  int ascent = 0;
  int line_height = 0;
  /// What was asked for but is not in the font.
  std::vector<char16_t> missing;
};

/// `points` is the size as GameMaker counts it, at 96 dots an inch. `name` is for errors.
RenderedFont render_true_type(Bytes file, const std::string& name, float points,
                              const std::set<char16_t>& characters, bool antialias);

}  // namespace windlass::tools
