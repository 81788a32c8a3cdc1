#pragma once

#include "engine/draw/painter.h"

// Draws rectangles of textures. An asset that does not exist draws nothing.
namespace windlass::engine {

class Instance;

struct Pose {
  float x = 0;
  float y = 0;
  float scale_x = 1;
  float scale_y = 1;
  /// Degrees, anticlockwise.
  float angle = 0;
};

/// A sprite's frame, a background or a surface, ready to be drawn any number of times.
struct Picture {
  Texture texture;
  float width = 0;
  float height = 0;
  /// The part that has pixels, and where that is on the texture.
  Box content;
  Box uv;

  explicit operator bool() const { return texture.kind != Texture::Kind::None; }
};

/// These give an empty picture if there is none, and always when the painter is not drawing.
Picture picture_of(Painter& painter, RegionId region);
Picture picture_of(Painter& painter, SpriteId sprite, double image_index);
Picture picture_of(Painter& painter, BackgroundId background);
Picture picture_of(Painter& painter, SurfaceId surface);

/// `origin` is the point of the picture that lands on the pose's position.
void draw_picture(Painter& painter, const Picture& picture, const Pose& pose, Point origin = {},
                  const Corners& corners = {});
/// `origin` is measured from the top left of the part. A negative scale mirrors it.
void draw_part(Painter& painter, const Picture& picture, Rect part, const Pose& pose,
               const Corners& corners = {}, Point origin = {});
void draw_stretched(Painter& painter, const Picture& picture, Rect area, Rgba tint = Rgba::White);
/// Repeats a picture, one copy of which has its top left at the pose, over what can be seen, or
/// over the room where that is not known. The angle is ignored.
void draw_tiled(Painter& painter, const Picture& picture, const Pose& pose, bool across, bool down,
                Rgba tint = Rgba::White);

/// The sprite, or null. From 2.3 a script that asks for one that does not exist gets an error, as
/// in the runner. Older runners stop too, but their games get one warning and play on.
const formats::Sprite* require_sprite(Painter& painter, SpriteId sprite);

/// About the sprite's origin, and in nine slices if it has them.
void draw_sprite(Painter& painter, SpriteId sprite, double image_index, const Pose& pose,
                 Rgba tint = Rgba::White);
void draw_self(Painter& painter, const Instance& instance);

}  // namespace windlass::engine
