#include "engine/draw/pictures.h"

#include <algorithm>

#include "engine/draw/figure.h"
#include "engine/draw/nine_slice.h"
#include "engine/draw/pages.h"
#include "engine/draw/placing.h"
#include "engine/draw/surfaces.h"
#include "engine/game.h"
#include "engine/world/world.h"

namespace windlass::engine {
namespace {

struct Repeats {
  float first = 0;
  int count = 1;
};

/// The copies, `step` apart and one of them at `anchor`, that cover `low` to `high`.
Repeats repeats_over(float anchor, float step, float low, float high) {
  constexpr float max_repeats = 4096;
  const float first = anchor + std::floor((low - anchor) / step) * step;
  const float count = std::ceil((high - first) / step);
  return {first, count > 0 ? static_cast<int>(std::min(count, max_repeats)) : 0};
}

}  // namespace

Rgba mix_colours(Rgba first, Rgba second, float amount) {
  if (first == second || !(amount > 0)) {
    return first;
  }
  std::uint32_t mixed = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const auto from = static_cast<float>(static_cast<std::uint32_t>(first) >> shift & 255);
    const auto to = static_cast<float>(static_cast<std::uint32_t>(second) >> shift & 255);
    mixed |= static_cast<std::uint32_t>(std::lround(std::lerp(from, to, std::min(amount, 1.0F))))
             << shift;
  }
  return Rgba(mixed);
}

Picture picture_of(Painter& painter, RegionId region) {
  const formats::Region* found = painter.drawing() ? painter.regions.find(region) : nullptr;
  if (found == nullptr) {
    return {};
  }
  const auto box = [](int x, int y, int width, int height, Point unit) {
    return Box{float(x) / unit.x, float(y) / unit.y, float(x + width) / unit.x,
               float(y + height) / unit.y};
  };
  return {Texture::of(found->page), float(found->full_width), float(found->full_height),
          box(found->target_x, found->target_y, found->target_width, found->target_height, {1, 1}),
          box(found->x, found->y, found->width, found->height, painter.pages.size(found->page))};
}

Picture picture_of(Painter& painter, SpriteId sprite, double image_index) {
  const formats::Sprite* found = painter.sprites.find(sprite);
  return found != nullptr ? picture_of(painter, frame_of(*found, image_index)) : Picture{};
}

Picture picture_of(Painter& painter, BackgroundId background) {
  const formats::Background* found = painter.backgrounds.find(background);
  return found != nullptr ? picture_of(painter, found->region) : Picture{};
}

Picture picture_of(Painter& painter, SurfaceId surface) {
  if (!painter.drawing() || painter.surfaces.find(surface) == nullptr) {
    return {};
  }
  const Point size = painter.size_of(surface);
  return {Texture::of(surface), size.x, size.y, {0, 0, size.x, size.y}, {0, 0, 1, 1}};
}

Picture cut_picture(const Picture& picture, Rect part) {
  const Box& content = picture.content;
  const Box kept{std::max(content.left, part.x), std::max(content.top, part.y),
                 std::min(content.right, part.x + part.width),
                 std::min(content.bottom, part.y + part.height)};
  const bool has_area = kept.left < kept.right && kept.top < kept.bottom;
  if (!has_area) {
    return {};
  }
  const Box& uv = picture.uv;
  const float u = (uv.right - uv.left) / (content.right - content.left);
  const float v = (uv.bottom - uv.top) / (content.bottom - content.top);
  return {picture.texture,
          part.width,
          part.height,
          {kept.left - part.x, kept.top - part.y, kept.right - part.x, kept.bottom - part.y},
          {uv.left + (kept.left - content.left) * u, uv.top + (kept.top - content.top) * v,
           uv.left + (kept.right - content.left) * u, uv.top + (kept.bottom - content.top) * v}};
}

void draw_picture(Painter& painter, const Picture& picture, const Pose& pose, Point origin,
                  const Corners& corners) {
  if (picture) {
    painter.quad(picture.texture, Placing(pose, origin)(picture.content), picture.uv, corners);
  }
}

void draw_part(Painter& painter, const Picture& picture, Rect part, const Pose& pose,
               const Corners& corners, Point origin) {
  if (picture.texture.kind == Texture::Kind::Surface) {
    // A part that reaches beyond a surface is not cut off, but samples beyond its edge.
    const Box uv{part.x / picture.width, part.y / picture.height,
                 (part.x + part.width) / picture.width, (part.y + part.height) / picture.height};
    painter.quad(picture.texture, Placing(pose, origin)(Box{0, 0, part.width, part.height}), uv,
                 corners);
  } else if (picture) {
    draw_picture(painter, cut_picture(picture, part), pose, origin, corners);
  }
}

void draw_stretched(Painter& painter, const Picture& picture, Rect area, Rgba tint) {
  if (picture) {
    draw_picture(painter, picture,
                 {area.x, area.y, area.width / picture.width, area.height / picture.height}, {},
                 tint);
  }
}

void draw_tiled(Painter& painter, const Picture& picture, const Pose& pose, bool across, bool down,
                Rgba tint) {
  constexpr int max_copies = 1 << 20;
  const Point step{std::abs(picture.width * pose.scale_x), std::abs(picture.height * pose.scale_y)};
  const bool has_area = step.x > 0 && step.y > 0;
  if (!picture || !has_area) {
    return;
  }
  const RoomSettings& room = static_cast<Game&>(painter.host).world().room;
  const Box area =
      painter.visible_area().value_or(Box{0, 0, float(room.width), float(room.height)});
  // A mirrored copy lies on the other side of its position.
  const Point shift{pose.scale_x < 0 ? step.x : 0, pose.scale_y < 0 ? step.y : 0};
  const Repeats columns =
      across ? repeats_over(pose.x, step.x, area.left, area.right) : Repeats{pose.x - shift.x};
  const Repeats rows =
      down ? repeats_over(pose.y, step.y, area.top, area.bottom) : Repeats{pose.y - shift.y};
  for (int row = 0; row < rows.count && row * columns.count < max_copies; ++row) {
    for (int column = 0; column < columns.count; ++column) {
      draw_picture(painter, picture,
                   {columns.first + float(column) * step.x + shift.x,
                    rows.first + float(row) * step.y + shift.y, pose.scale_x, pose.scale_y},
                   {}, tint);
    }
  }
}

const formats::Sprite* require_sprite(Painter& painter, SpriteId sprite) {
  const formats::Sprite* found = painter.sprites.find(sprite);
  if (found == nullptr && painter.host.behaviour.modern_values) {
    vm::raise("there is no sprite {}", sprite.value);
  }
  if (found == nullptr) {
    painter.host.warn_once("the game drew a sprite that does not exist");
  }
  return found;
}

void draw_sprite(Painter& painter, SpriteId sprite, double image_index, const Pose& pose,
                 Rgba tint) {
  const formats::Sprite* found = painter.sprites.find(sprite);
  if (found != nullptr && found->type == formats::Sprite::Type::Spine) {
    draw_first_animation(painter, sprite, image_index, pose, tint);
    return;
  }
  if (found == nullptr || !painter.drawing()) {
    return;
  }
  const Picture picture = picture_of(painter, frame_of(*found, image_index));
  const Point origin{float(found->origin_x), float(found->origin_y)};
  if (picture && found->nine_slice) {
    const formats::NineSlice slices = painter.host.topic<NineSlices>().current(sprite);
    if (slices.enabled) {
      draw_nine_slices(painter, picture, slices, pose, origin, tint);
      return;
    }
  }
  draw_picture(painter, picture, pose, origin, tint);
}

void draw_self(Painter& painter, const Instance& instance) {
  const Placement& at = instance.placement();
  const formats::Sprite* sprite = painter.sprites.find(at.sprite);
  if (sprite != nullptr && sprite->type == formats::Sprite::Type::Spine) {
    draw_puppet(painter, instance);
  } else if (painter.drawing()) {
    draw_sprite(painter, at.sprite, instance.image_index,
                {at.x, at.y, at.scale_x, at.scale_y, at.angle},
                rgba(instance.blend, instance.alpha));
  }
}

}  // namespace windlass::engine
