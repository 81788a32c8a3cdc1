#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::formats {

/// A TrueType or OpenType font at one size. Measures are in pixels, and only `draw_sharp` is
/// hinted. A damaged glyph is blank.
class OutlineFont {
 public:
  static constexpr float max_em_pixels = 1024;
  static constexpr int max_glyph_side = 2040;

  struct Ink {
    /// From the pen on the baseline to the top left corner, with y downwards.
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> coverage;
  };

  /// Null if the file is not such a font, or the em is not from 1 to `max_em_pixels` high.
  static std::unique_ptr<OutlineFont> open(const Blob& file, float em_pixels);
  ~OutlineFont();

  /// Above and below the baseline; both are positive in an ordinary font.
  float ascent() const;
  float descent() const;

  bool has(char32_t character) const;
  float advance(char32_t character) const;
  /// With a `spread` of 2 to 32 pixels, the ink is that much larger on each side and is a signed
  /// distance field: 128 is the edge, and 0 is `spread` pixels outside it.
  Ink draw(char32_t character, int spread = 0) const;

  struct SharpGlyph {
    Ink ink;
    int advance = 0;
  };
  /// With no antialiasing: each pixel is 0 or 255. The font's hints move the strokes onto whole
  /// pixels, so that no thin one is lost between two.
  SharpGlyph draw_sharp(char32_t character) const;

  /// Thickens or slants what `draw` gives from now on, unless the font is bold or italic by design.
  void imitate_style(bool bold, bool italic);

 private:
  struct Face;
  OutlineFont();

  std::unique_ptr<Face> face_;
};

}  // namespace windlass::formats
