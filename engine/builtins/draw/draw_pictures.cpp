#include "engine/draw/pictures.h"
#include "engine/draw/surfaces.h"
#include "engine/world/actions.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

using Tint = std::uint32_t;

/// A frame of -1 is the caller's own.
double frame_to_draw(const vm::Context& context, double frame) {
  const Instance* self = frame < 0 ? as_instance(context.self) : nullptr;
  return self != nullptr ? self->image_index : frame;
}

Picture frame_picture(vm::Context& context, SpriteId sprite, double frame) {
  auto& painter = context.host.topic<Painter>();
  return require_sprite(painter, sprite) != nullptr
             ? picture_of(painter, sprite, frame_to_draw(context, frame))
             : Picture{};
}

void draw_frame_posed(vm::Context& context, SpriteId sprite, double frame, const Pose& pose,
                      Rgba tint) {
  auto& painter = context.host.topic<Painter>();
  if (require_sprite(painter, sprite) != nullptr) {
    draw_sprite(painter, sprite, frame_to_draw(context, frame), pose, tint);
  }
}

void draw_frame_stretched(vm::Context& context, SpriteId id, double frame, Rect area, Rgba tint) {
  if (const formats::Sprite* sprite = require_sprite(context.host.topic<Painter>(), id)) {
    const Point scale{area.width / float(sprite->width), area.height / float(sprite->height)};
    draw_frame_posed(context, id, frame,
                     {area.x + float(sprite->origin_x) * scale.x,
                      area.y + float(sprite->origin_y) * scale.y, scale.x, scale.y},
                     tint);
  }
}

void draw_frame_tiled(vm::Context& context, SpriteId id, double frame, const Pose& pose,
                      Rgba tint) {
  // The origin plays no part.
  draw_tiled(context.host.topic<Painter>(), frame_picture(context, id, frame), pose, true, true,
             tint);
}

void draw_frame_between(vm::Context& context, Painter& painter, SpriteId sprite, double frame,
                        float x1, float y1, float x2, float y2, float x3, float y3, float x4,
                        float y4, float alpha) {
  if (const Picture picture = frame_picture(context, sprite, frame)) {
    painter.quad(picture.texture, {{{x1, y1}, {x2, y2}, {x3, y3}, {x4, y4}}}, picture.uv,
                 rgba(0xFFFFFF, alpha));
  }
}

Corners corner_tints(Tint c1, Tint c2, Tint c3, Tint c4, float alpha) {
  return {rgba(c1, alpha), rgba(c2, alpha), rgba(c3, alpha), rgba(c4, alpha)};
}

Rgba untinted(const Painter& painter) { return painter.pen.with(0xFFFFFF); }

void declare_sprite_drawing(vm::BuiltinTable& table) {
  using vm::Context;
  table.add("draw_self", [](Painter& painter, Instance& self) {
    if (painter.host.behaviour.modern_values) {
      require_sprite(painter, self.placement().sprite);
    }
    draw_self(painter, self);
  });
  table.add("draw_sprite", [](Context& context, Painter& painter, SpriteId sprite, double frame,
                              float x, float y) {
    draw_frame_posed(context, sprite, frame, {x, y}, untinted(painter));
  });
  table.add("draw_sprite_ext", [](Context& context, SpriteId sprite, double frame, float x, float y,
                                  float scale_x, float scale_y, float angle, Tint colour,
                                  float alpha) {
    draw_frame_posed(context, sprite, frame, {x, y, scale_x, scale_y, angle}, rgba(colour, alpha));
  });
  table.add("draw_sprite_stretched", [](Context& context, Painter& painter, SpriteId sprite,
                                        double frame, float x, float y, float width, float height) {
    draw_frame_stretched(context, sprite, frame, {x, y, width, height}, untinted(painter));
  });
  table.add("draw_sprite_stretched_ext", [](Context& context, SpriteId sprite, double frame,
                                            float x, float y, float width, float height,
                                            Tint colour, float alpha) {
    draw_frame_stretched(context, sprite, frame, {x, y, width, height}, rgba(colour, alpha));
  });
  table.add("draw_sprite_tiled", [](Context& context, Painter& painter, SpriteId sprite,
                                    double frame, float x, float y) {
    draw_frame_tiled(context, sprite, frame, {x, y}, untinted(painter));
  });
  table.add(
      "draw_sprite_tiled_ext", [](Context& context, SpriteId sprite, double frame, float x, float y,
                                  float scale_x, float scale_y, Tint colour, float alpha) {
        draw_frame_tiled(context, sprite, frame, {x, y, scale_x, scale_y}, rgba(colour, alpha));
      });
  table.add("draw_sprite_pos", draw_frame_between);
}

void declare_sprite_parts(vm::BuiltinTable& table) {
  using vm::Context;
  table.add("draw_sprite_part",
            [](Context& context, Painter& painter, SpriteId sprite, double frame, float left,
               float top, float width, float height, float x, float y) {
              draw_part(painter, frame_picture(context, sprite, frame), {left, top, width, height},
                        {x, y}, untinted(painter));
            });
  table.add("draw_sprite_part_ext",
            [](Context& context, Painter& painter, SpriteId sprite, double frame, float left,
               float top, float width, float height, float x, float y, float scale_x, float scale_y,
               Tint colour, float alpha) {
              draw_part(painter, frame_picture(context, sprite, frame), {left, top, width, height},
                        {x, y, scale_x, scale_y}, rgba(colour, alpha));
            });
  table.add("draw_sprite_general",
            [](Context& context, Painter& painter, SpriteId sprite, double frame, float left,
               float top, float width, float height, float x, float y, float scale_x, float scale_y,
               float angle, Tint c1, Tint c2, Tint c3, Tint c4, float alpha) {
              draw_part(painter, frame_picture(context, sprite, frame), {left, top, width, height},
                        {x, y, scale_x, scale_y, angle}, corner_tints(c1, c2, c3, c4, alpha));
            });
}

Picture given_picture(Painter& painter, BackgroundId id) { return picture_of(painter, id); }

Picture given_picture(Painter& painter, SurfaceId id) {
  require_surface(painter, id);
  return picture_of(painter, id);
}

struct PictureFunctionNames {
  std::string_view plain, ext, stretched, stretched_ext, tiled, tiled_ext, part, part_ext, general;
};

/// Backgrounds and surfaces are drawn by the same nine functions.
template <typename Key>
void declare_picture_family(vm::BuiltinTable& table, const PictureFunctionNames& names) {
  table.add(names.plain, [](Painter& painter, int id, float x, float y) {
    draw_picture(painter, given_picture(painter, Key(id)), {x, y}, {}, untinted(painter));
  });
  table.add(names.ext, [](Painter& painter, int id, float x, float y, float scale_x, float scale_y,
                          float angle, Tint colour, float alpha) {
    draw_picture(painter, given_picture(painter, Key(id)), {x, y, scale_x, scale_y, angle}, {},
                 rgba(colour, alpha));
  });
  table.add(names.stretched,
            [](Painter& painter, int id, float x, float y, float width, float height) {
              draw_stretched(painter, given_picture(painter, Key(id)), {x, y, width, height},
                             untinted(painter));
            });
  table.add(names.stretched_ext, [](Painter& painter, int id, float x, float y, float width,
                                    float height, Tint colour, float alpha) {
    draw_stretched(painter, given_picture(painter, Key(id)), {x, y, width, height},
                   rgba(colour, alpha));
  });
  table.add(names.tiled, [](Painter& painter, int id, float x, float y) {
    draw_tiled(painter, given_picture(painter, Key(id)), {x, y}, true, true, untinted(painter));
  });
  table.add(names.tiled_ext, [](Painter& painter, int id, float x, float y, float scale_x,
                                float scale_y, Tint colour, float alpha) {
    draw_tiled(painter, given_picture(painter, Key(id)), {x, y, scale_x, scale_y}, true, true,
               rgba(colour, alpha));
  });
  table.add(names.part, [](Painter& painter, int id, float left, float top, float width,
                           float height, float x, float y) {
    draw_part(painter, given_picture(painter, Key(id)), {left, top, width, height}, {x, y},
              untinted(painter));
  });
  table.add(names.part_ext,
            [](Painter& painter, int id, float left, float top, float width, float height, float x,
               float y, float scale_x, float scale_y, Tint colour, float alpha) {
              draw_part(painter, given_picture(painter, Key(id)), {left, top, width, height},
                        {x, y, scale_x, scale_y}, rgba(colour, alpha));
            });
  table.add(names.general, [](Painter& painter, int id, float left, float top, float width,
                              float height, float x, float y, float scale_x, float scale_y,
                              float angle, Tint c1, Tint c2, Tint c3, Tint c4, float alpha) {
    draw_part(painter, given_picture(painter, Key(id)), {left, top, width, height},
              {x, y, scale_x, scale_y, angle}, corner_tints(c1, c2, c3, c4, alpha));
  });
}

}  // namespace

void declare_draw_pictures(vm::BuiltinTable& table) {
  declare_sprite_drawing(table);
  declare_sprite_parts(table);
  declare_picture_family<BackgroundId>(
      table, {"draw_background", "draw_background_ext", "draw_background_stretched",
              "draw_background_stretched_ext", "draw_background_tiled", "draw_background_tiled_ext",
              "draw_background_part", "draw_background_part_ext", "draw_background_general"});
  declare_picture_family<SurfaceId>(
      table, {"draw_surface", "draw_surface_ext", "draw_surface_stretched",
              "draw_surface_stretched_ext", "draw_surface_tiled", "draw_surface_tiled_ext",
              "draw_surface_part", "draw_surface_part_ext", "draw_surface_general"});
  table.add("action_draw_sprite",
            [](vm::Context& context, Painter& painter, Actions& actions, Instance& self,
               SpriteId sprite, float x, float y, double frame) {
              const Point at = actions.place(self, x, y);
              draw_frame_posed(context, sprite, frame, {at.x, at.y}, untinted(painter));
            });
  table.add("action_draw_background", [](Painter& painter, Actions& actions, Instance& self,
                                         BackgroundId id, float x, float y, bool tiled) {
    const Point at = actions.place(self, x, y);
    draw_tiled(painter, picture_of(painter, id), {at.x, at.y}, tiled, tiled, untinted(painter));
  });
}

}  // namespace windlass::engine
