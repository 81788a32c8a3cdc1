#pragma once

#include "engine/draw/pictures.h"
#include "engine/gpu/renderer.h"

namespace windlass::engine {

/// A font of any kind, as text is measured and drawn with it.
class Typeface {
 public:
  virtual ~Typeface() = default;

  /// How far the pen moves for a character.
  virtual float advance(char32_t character) = 0;
  virtual float kerning(char32_t /*previous*/, char32_t /*character*/) { return 0; }
  /// With its content measured from the pen, at the top of the line. Empty if there is no ink.
  virtual Picture glyph(Painter& painter, char32_t character) = 0;
  /// The texture of a font that draws its own glyphs.
  virtual GpuTexture* own_texture(Renderer& /*renderer*/) { return nullptr; }

  float line_height = 0;
  bool distance_field = false;
  /// How many pixels the distance field reaches from the edges.
  float spread = 0;
};

/// A font whose glyphs are on one of the game's pages. With a margin, each is drawn with the
/// pixels around it, so that its edges fade when it is interpolated.
std::unique_ptr<Typeface> make_page_typeface(const formats::Font& font, bool with_margin = false);

struct SpriteFont {
  SpriteId sprite;
  /// The character of each frame.
  std::u32string characters;
  bool proportional = false;
  std::int32_t separation = 0;

  void transfer(auto& archive) { archive(sprite, characters, proportional, separation); }
};

std::unique_ptr<Typeface> make_sprite_typeface(vm::Host& host, const SpriteFont& font);

struct TrueTypeFont {
  Blob file;
  /// The height of the em, in pixels.
  float pixels = 16;
  bool smooth = true;
  /// Imitated, if the file is not so by design.
  bool bold = false;
  bool italic = false;
  /// `font_enable_sdf` and `font_sdf_spread`.
  bool distance_field = false;
  std::int32_t spread = 8;

  void transfer(auto& archive) {
    archive(file, pixels, smooth);
    if (archive.version() >= 2) {
      archive(bold, italic, distance_field, spread);
    }
  }
};

/// Null if the file is not a font. `id` is the font that the painter will ask for the texture.
std::unique_ptr<Typeface> make_true_typeface(const TrueTypeFont& font, FontId id);

/// Stands in for the runner's own font, which is monospaced from Studio 2.
std::unique_ptr<Typeface> make_default_typeface(bool monospaced, FontId id);

}  // namespace windlass::engine
