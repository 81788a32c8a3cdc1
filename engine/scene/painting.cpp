#include "engine/scene/painting.h"

#include <algorithm>
#include <cmath>

#include "engine/game.h"
#include "engine/layers/element_building.h"
#include "engine/layers/stage.h"
#include "engine/layers/tile_sets.h"
#include "engine/particles/particles.h"
#include "engine/text/text.h"

namespace windlass::engine {
namespace {

class CellPainter {
 public:
  CellPainter(Painter& painter, std::int32_t background, const formats::TileSet& tiles,
              std::uint32_t frame, Rgba tint)
      : painter_(painter),
        picture_(picture_of(painter, BackgroundId(background))),
        tiles_(tiles),
        frame_(frame % std::max(tiles.frames_per_tile, 1U)),
        tint_(tint) {}

  void paint(std::uint32_t data, Point corner) const {
    std::uint64_t tile = data & cell::index;
    const std::uint64_t animated = tile * tiles_.frames_per_tile + frame_;
    if (tile != 0 && tiles_.frames_per_tile > 0 && animated < tiles_.frames.size()) {
      tile = tiles_.frames[animated];
    }
    if (tile == 0 || tile >= tiles_.tile_count) {
      return;
    }
    const Point size{float(tiles_.tile_width), float(tiles_.tile_height)};
    const std::uint64_t column = tile % tiles_.columns;
    const std::uint64_t row = tile / tiles_.columns;
    const Rect part{column * (size.x + 2.0F * tiles_.border_x) + tiles_.border_x,
                    row * (size.y + 2.0F * tiles_.border_y) + tiles_.border_y, size.x, size.y};
    const Point half{size.x / 2, size.y / 2};
    const Pose pose{corner.x + half.x, corner.y + half.y, (data & cell::mirror) != 0 ? -1.0F : 1.0F,
                    (data & cell::flip) != 0 ? -1.0F : 1.0F,
                    (data & cell::rotate) != 0 ? -90.0F : 0.0F};
    draw_part(painter_, picture_, part, pose, tint_, half);
  }

 private:
  Painter& painter_;
  Picture picture_;
  const formats::TileSet& tiles_;
  std::uint32_t frame_;
  Rgba tint_;
};

bool tile_is_outside(const Element& tile, Point corner, const Box& seen) {
  const float far_x = corner.x + tile.width * tile.scale_x;
  const float far_y = corner.y + tile.height * tile.scale_y;
  return std::max(corner.x, far_x) < seen.left || std::min(corner.x, far_x) > seen.right ||
         std::max(corner.y, far_y) < seen.top || std::min(corner.y, far_y) > seen.bottom;
}

void paint_tile(Painter& painter, const Element& tile, Point corner, bool from_sprite) {
  const Picture picture = from_sprite ? picture_of(painter, SpriteId(tile.asset), 0)
                                      : picture_of(painter, BackgroundId(tile.asset));
  const Rect part{float(tile.left), float(tile.top), float(tile.width), float(tile.height)};
  draw_part(painter, picture, part, {corner.x, corner.y, tile.scale_x, tile.scale_y},
            rgba(tile.blend, tile.alpha));
}

/// Whether a quad of this colour over the whole view would leave nothing else to be seen.
bool hides_the_view(const Painter& painter, Rgba colour) {
  const Pipeline& pipeline = painter.pipeline();
  GpuState plain;
  plain.samplers = pipeline.gpu.samplers;
  return static_cast<std::uint32_t>(colour) >> 24 == 255 && pipeline.gpu == plain &&
         !pipeline.shader && !pipeline.lighting.enabled && painter.visible_area();
}

void paint_plain_colour(Scenery& scenery, Painter& painter, Rgba colour) {
  if (hides_the_view(painter, colour)) {
    // A clear is quicker, and tells a deferred renderer that it may drop the earlier frames.
    painter.clear(colour, std::nullopt, std::nullopt);
    return;
  }
  Box box{0, 0, scenery.room_size().x, scenery.room_size().y};
  if (const std::optional<Box> seen = painter.visible_area()) {
    box = *seen;
  } else if (const Camera* camera = scenery.cameras.find(scenery.active_camera)) {
    const Box area = camera->area();
    box = {std::min(box.left, area.left), std::min(box.top, area.top),
           std::max(box.right, area.right), std::max(box.bottom, area.bottom)};
  }
  painter.quad({},
               {Point{box.left, box.top}, Point{box.right, box.top}, Point{box.right, box.bottom},
                Point{box.left, box.bottom}},
               {0, 0, 1, 1}, colour);
}

void paint_background(Scenery& scenery, Painter& painter, const Element& element, Point corner) {
  const Rgba tint = rgba(element.blend, element.alpha);
  if (painter.sprites.find(SpriteId(element.asset)) == nullptr) {
    paint_plain_colour(scenery, painter, tint);
    return;
  }
  const Picture picture = picture_of(painter, SpriteId(element.asset), element.frame);
  Pose pose{corner.x, corner.y, element.scale_x, element.scale_y};
  if (element.stretch && picture.width > 0 && picture.height > 0) {
    pose.scale_x = scenery.room_size().x / picture.width;
    pose.scale_y = scenery.room_size().y / picture.height;
  }
  draw_tiled(painter, picture, pose, element.tile_x, element.tile_y, tint);
}

void paint_if_seen(Scenery& scenery, Painter& painter, const Element& element,
                   const std::optional<Box>& seen) {
  if (!element.visible) {
    return;
  }
  const Point at{element.layer->x + element.x, element.layer->y + element.y};
  const Pose pose{at.x, at.y, element.scale_x, element.scale_y, element.angle};
  switch (element.type) {
    case Element::Type::Tile:
      if (!seen || !tile_is_outside(element, at, *seen)) {
        paint_tile(painter, element, at, scenery.game.behaviour.layers);
      }
      break;
    case Element::Type::Background: paint_background(scenery, painter, element, at); break;
    case Element::Type::TileMap: paint_tile_map(scenery, painter, element, at); break;
    case Element::Type::Text:
      draw_framed_text(painter, framed_text_of(element), pose, rgba(element.blend, element.alpha));
      break;
    case Element::Type::Sprite:
      draw_sprite(painter, SpriteId(element.asset), element.frame, pose,
                  rgba(element.blend, element.alpha));
      break;
    case Element::Type::ParticleSystem: {
      auto& particles = scenery.game.topic<Particles>();
      const ParticleSystem* system = particles.systems.find(element.system);
      if (system != nullptr && system->draws_itself) {
        particles.paint(painter, *system, pose, element.blend, element.alpha);
      }
      break;
    }
    default: break;
  }
}

}  // namespace

void paint_backdrops(Scenery& scenery, Painter& painter, bool foreground) {
  for (const Backdrop& backdrop : scenery.stage.backdrops) {
    if (backdrop.visible && backdrop.foreground == foreground) {
      draw_tiled(painter, picture_of(painter, BackgroundId(backdrop.background)),
                 {backdrop.x, backdrop.y, backdrop.scale_x, backdrop.scale_y}, backdrop.tile_x,
                 backdrop.tile_y, rgba(backdrop.blend, backdrop.alpha));
    }
  }
}

void paint_element(Scenery& scenery, Painter& painter, const Element& element) {
  paint_if_seen(scenery, painter, element, std::nullopt);
}

void paint_elements(Scenery& scenery, Painter& painter, const Layer& layer) {
  const std::optional<Box> seen = layer.elements.empty() ? std::nullopt : painter.visible_area();
  for (const auto& element : layer.elements) {
    paint_if_seen(scenery, painter, *element, seen);
  }
}

void paint_tile_map(Scenery& scenery, Painter& painter, const Element& map, Point corner) {
  const formats::TileSet* tiles = find_tile_set(scenery.game, map.asset);
  if (tiles == nullptr || !painter.drawing()) {
    return;
  }
  const Point size{float(tiles->tile_width), float(tiles->tile_height)};
  const std::optional<Box> seen = painter.visible_area();
  const CellRange range = seen ? map.cells.within(*seen, corner, size)
                               : CellRange{0, map.cells.width(), 0, map.cells.height()};
  const CellPainter cells(painter, map.asset, *tiles, tile_frame(*tiles, scenery.tile_seconds),
                          Rgba::White);
  const std::uint32_t mask = map.cell_mask & scenery.global_cell_mask;
  for (int row = range.first_row; row < range.end_row; ++row) {
    for (int column = range.first_column; column < range.end_column; ++column) {
      cells.paint(map.cells.at(column, row) & mask,
                  {corner.x + column * size.x, corner.y + row * size.y});
    }
  }
}

void paint_cell(Scenery& scenery, Painter& painter, std::int32_t tile_set, std::uint32_t data,
                std::uint32_t frame, Point corner) {
  if (const formats::TileSet* tiles = find_tile_set(scenery.game, tile_set)) {
    CellPainter(painter, tile_set, *tiles, frame, painter.pen.with(0xFFFFFF))
        .paint(data & scenery.global_cell_mask, corner);
  }
}

}  // namespace windlass::engine
