#pragma once

#include <memory>

#include "engine/gpu/renderer.h"

namespace windlass::formats {
class OutlineFont;
}

namespace windlass::engine {

/// The fonts that Windlass carries.
Blob sans_font_file();
Blob monospaced_font_file();

/// A TrueType or OpenType font at one size. Measures are whole pixels.
class TrueType {
 public:
  struct Bitmap {
    /// From the pen, at the top of the line.
    int left = 0;
    int top = 0;
    /// White, with the coverage as alpha.
    formats::Image image;
  };

  /// Null if the file is not a font. `pixels` is the height of the em.
  static std::unique_ptr<TrueType> open(const Blob& file, float pixels);
  ~TrueType();

  int line_height() const { return line_height_; }
  int advance(char32_t character) const;
  /// With a `spread`, the alpha is a signed distance field.
  Bitmap render(char32_t character, int spread = 0) const;
  void imitate_style(bool bold, bool italic);

 private:
  explicit TrueType(std::unique_ptr<formats::OutlineFont> outlines);

  std::unique_ptr<formats::OutlineFont> outlines_;
  int ascent_ = 0;
  int line_height_ = 0;
};

}  // namespace windlass::engine
