#include "engine/scene/room_picture.h"

#include <algorithm>
#include <functional>
#include <unordered_map>

#include "engine/draw/pictures.h"
#include "engine/draw/surfaces.h"
#include "engine/game.h"
#include "engine/gpu/images.h"
#include "engine/layers/stage.h"
#include "engine/scene/painting.h"
#include "engine/world/rooms.h"
#include "formats/base/error.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {
namespace {

const std::string foregrounds_part = "Foregrounds", backgrounds_part = "Backgrounds";

}  // namespace

std::string classic_tiles_part(std::int32_t depth) { return fmt::format("Tiles at {}", depth); }

std::vector<std::string> room_parts(const formats::Room& room) {
  std::vector<std::string> parts;
  if (!room.layers.empty()) {
    for (const formats::RoomLayer& layer : room.layers) {
      parts.push_back(layer.name);
    }
    return parts;
  }
  parts = {foregrounds_part, std::string(classic_instances_part)};
  std::set<std::int32_t> depths;
  for (const formats::RoomTile& tile : room.tiles) {
    depths.insert(tile.depth);
  }
  for (const std::int32_t depth : depths) {
    parts.push_back(classic_tiles_part(depth));
  }
  parts.push_back(backgrounds_part);
  return parts;
}

RoomPicture::RoomPicture(Game& game)
    : game_(game), painter_(game.topic<Painter>()), surface_(painter_.surfaces.add(1, 1)) {}

RoomPicture::~RoomPicture() { painter_.surfaces.remove(surface_); }

void RoomPicture::load(RoomId id, const formats::Room& room) {
  auto& scenery = game_.topic<Scenery>();
  scenery.leave(false);
  game_.topic<Rooms>().edit(id) = room;
  game_.world().room = {id, room.width, room.height};
  scenery.enter(false);
}

GpuTexture& RoomPicture::draw(const formats::Room& room, Rect area, int width, int height) {
  if (painter_.size_of(surface_) != Point{float(width), float(height)}) {
    painter_.surfaces.reset(surface_, width, height);
  }
  painter_.change().gpu = {};
  painter_.set_target(surface_);
  painter_.set_flat_view(area);
  painter_.clear(rgba(room.layers.empty() && room.show_colour ? room.colour : 0));
  // The picture stays opaque, whatever is blended onto it.
  painter_.change().gpu.channels[3] = false;
  room.layers.empty() ? paint_classic(room) : paint_layered(room);
  painter_.flush();
  return *painter_.surfaces.texture(surface_);
}

formats::Image RoomPicture::whole(const formats::Room& room) {
  constexpr int piece = 2048;
  if (room.width < 1 || room.height < 1 ||
      std::int64_t{room.width} * room.height > formats::max_image_pixels) {
    fail("the room {} is {} by {} pixels, and a picture has from 1 to {}", room.name, room.width,
         room.height, formats::max_image_pixels);
  }
  formats::Image image{room.width, room.height};
  image.pixels.resize(std::size_t{4} * room.width * room.height);
  const int width = std::min(piece, room.width), height = std::min(piece, room.height);
  for (int y = 0; y < room.height; y += height) {
    for (int x = 0; x < room.width; x += width) {
      const Rect area{float(x), float(y), float(width), float(height)};
      paste(image, draw(room, area, width, height).read({0, 0, width, height}), x, y);
    }
  }
  return image;
}

void RoomPicture::paint_instance(const formats::RoomInstance& instance) {
  if (!instance.object.within(game_.data().objects)) {
    return;
  }
  const formats::Object& object = game_.data().objects[instance.object.index()];
  if (object.visible || shows_invisible) {
    const float alpha = float(instance.colour >> 24) / 255 * (object.visible ? 1 : 0.5F);
    draw_sprite(painter_, object.sprite, instance.image_index,
                {float(instance.x), float(instance.y), instance.scale_x, instance.scale_y,
                 instance.rotation},
                rgba(instance.colour & 0xFFFFFF, alpha));
  }
}

void RoomPicture::paint_layered(const formats::Room& room) {
  std::unordered_map<std::int32_t, const formats::RoomInstance*> by_id;
  for (const formats::RoomInstance& instance : room.instances) {
    by_id[instance.id] = &instance;
  }
  auto& scenery = game_.topic<Scenery>();
  for (const auto& layer : scenery.stage.layers.all()) {
    const auto defined = std::ranges::find(room.layers, layer->name, &formats::RoomLayer::name);
    if (defined == room.layers.end() || hidden.contains(layer->name)) {
      continue;
    }
    for (const std::int32_t id : defined->instance_ids) {
      if (const auto found = by_id.find(id); found != by_id.end()) {
        paint_instance(*found->second);
      }
    }
    paint_elements(scenery, painter_, *layer);
  }
}

void RoomPicture::paint_classic(const formats::Room& room) {
  const std::vector<formats::Object>& objects = game_.data().objects;
  const auto depth_of = [&](const formats::RoomInstance* instance) {
    return instance->object.within(objects) ? float(objects[instance->object.index()].depth) : 0;
  };
  std::vector<const formats::RoomInstance*> instances;
  if (!hidden.contains(std::string(classic_instances_part))) {
    for (const formats::RoomInstance& instance : room.instances) {
      instances.push_back(&instance);
    }
  }
  std::ranges::stable_sort(instances, std::greater(), depth_of);

  auto& scenery = game_.topic<Scenery>();
  if (!hidden.contains(backgrounds_part)) {
    paint_backdrops(scenery, painter_, false);
  }
  auto next = instances.begin();
  for (const auto& tiles : scenery.stage.layers.all()) {
    for (; next != instances.end() && depth_of(*next) >= tiles->depth; ++next) {
      paint_instance(**next);
    }
    if (!hidden.contains(classic_tiles_part(vm::truncate_to_int32(tiles->depth)))) {
      paint_elements(scenery, painter_, *tiles);
    }
  }
  for (; next != instances.end(); ++next) {
    paint_instance(**next);
  }
  if (!hidden.contains(foregrounds_part)) {
    paint_backdrops(scenery, painter_, true);
  }
}

}  // namespace windlass::engine
