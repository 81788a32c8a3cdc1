#pragma once

#include "engine/draw/painter.h"
#include "formats/image/image.h"

// Makes and changes sprites while the game runs.
namespace windlass::engine {

/// What `sprite_add` and its fellows do to a picture as it comes in.
struct Keying {
  bool remove_background = false;
  bool smooth = false;
};

/// `name` is a file or a data URL. Nothing if it is missing or no picture, which is reported once.
std::optional<formats::Image> load_picture(vm::Host& host, std::string_view name);
/// As a PNG file in the save folder.
bool save_picture(vm::Host& host, std::string_view name, const formats::Image& image);
formats::Image keyed(formats::Image image, Keying keying);

/// A sprite of frames that lie side by side, with a box around their pixels. It owns new regions.
formats::Sprite sprite_from_strip(Painter& painter, const formats::Image& strip, int frames,
                                  Keying keying);
/// The same of one or more pictures of one size.
formats::Sprite sprite_from_frames(Painter& painter, std::vector<formats::Image> images,
                                   Keying keying);
formats::Image strip_of(Painter& painter, const formats::Sprite& sprite);
/// The same sprite, with regions of its own.
formats::Sprite copy_of(Painter& painter, const formats::Sprite& sprite);
/// Stretches the picture to the sprite's size.
void append_frame(Painter& painter, formats::Sprite& sprite, const formats::Image& image);

struct MaskRecipe {
  /// Numbered as `bboxmode_*` and `bboxkind_*`.
  enum class Bounds : std::int32_t { Automatic, Whole, Manual };
  enum class Kind : std::int32_t { Precise, Rectangle, Ellipse, Diamond };

  Bounds bounds = Bounds::Automatic;
  formats::PixelBox box;
  Kind kind = Kind::Rectangle;
  bool each_frame = false;
  int tolerance = 0;

  /// The nearest to what a sprite has.
  static MaskRecipe of(const formats::Sprite& sprite);
};

void build_mask(Painter& painter, formats::Sprite& sprite, const MaskRecipe& recipe);

// These tell the collisions.

SpriteId add_sprite(Painter& painter, formats::Sprite sprite);
/// Keeps the name and the speed, and frees the old regions.
void replace_sprite(Painter& painter, SpriteId id, formats::Sprite sprite);
void delete_sprite(Painter& painter, SpriteId id);
void note_sprite_change(Painter& painter);

}  // namespace windlass::engine
