#include "engine/draw/surfaces.h"

#include <algorithm>

#include "engine/draw/painter.h"
#include "engine/game.h"
#include "engine/gpu/images.h"
#include "engine/system/platform.h"
#include "vm/core/archive.h"

namespace windlass::engine {

void Surface::transfer(vm::Archive& archive) {
  archive(width, height, has_depth, pixels);
  if (std::min(width, height) < 1 || std::max(width, height) > GpuTexture::max_side ||
      (!pixels.empty() && pixels.size() != std::size_t{4} * width * height)) {
    archive.reject("a surface of the wrong size");
  }
}

Surfaces::Surfaces(vm::Host& host)
    : host_(host), renderer_(static_cast<Game&>(host).platform.renderer()) {}

Surface* Surfaces::find(SurfaceId id) {
  const auto found = surfaces_.find(id);
  return found != surfaces_.end() ? &found->second : nullptr;
}

void Surfaces::check_room_for(SurfaceId id, int width, int height) const {
  constexpr std::int64_t max_pixels = std::int64_t{1} << 30;
  check_picture_size(width, height);
  std::int64_t pixels = std::int64_t{width} * height;
  for (const auto& [other, surface] : surfaces_) {
    // Counting each as at least this large bounds their number too.
    pixels += other == id ? 0 : std::max(surface.width * surface.height, 128 * 128);
  }
  if (pixels > max_pixels) {
    vm::raise("the game's surfaces would take more than {} GB", max_pixels >> 28);
  }
}

SurfaceId Surfaces::add(int width, int height) {
  do {
    last_id_ = last_id_ < 0 || last_id_ == INT32_MAX ? 1 : last_id_ + 1;
  } while (surfaces_.contains(SurfaceId(last_id_)));
  reset(SurfaceId(last_id_), width, height);
  return SurfaceId(last_id_);
}

void Surfaces::reset(SurfaceId id, int width, int height) {
  check_room_for(id, width, height);
  surfaces_[id] = {width, height, !without_depth};
}

void Surfaces::remove(SurfaceId id) { surfaces_.erase(id); }

GpuTexture* Surfaces::texture(SurfaceId id) {
  Surface* surface = find(id);
  if (surface == nullptr) {
    return nullptr;
  }
  if (!surface->texture) {
    surface->texture = renderer_.make_texture(surface->width, surface->height);
    if (const Bytes pixels = surface->pixels.bytes(); !pixels.empty()) {
      surface->texture->write({surface->width, surface->height, {pixels.begin(), pixels.end()}});
    }
  }
  return surface->texture.get();
}

GpuTexture* Surfaces::canvas(SurfaceId id) {
  GpuTexture* found = texture(id);
  if (found != nullptr) {
    find(id)->pixels = {};
  }
  return found;
}

void Surfaces::transfer(vm::Archive& archive) {
  if (!archive.loading() && renderer_.draws()) {
    host_.topic<Painter>().flush();
    for (auto& [id, surface] : surfaces_) {
      if (surface.pixels.empty() && surface.texture && !surface.redrawn) {
        surface.pixels = Blob(surface.texture->read({0, 0, surface.width, surface.height}).pixels);
      }
    }
  }
  archive(without_depth, last_id_, surfaces_);
}

formats::Image read_pixels(Painter& painter, SurfaceId surface, PixelRect area) {
  check_picture_size(area.width, area.height);
  painter.flush();
  GpuTexture* texture = surface ? painter.surfaces.texture(surface) : &painter.renderer.screen();
  const PixelRect inside =
      texture != nullptr ? area.clipped(texture->width, texture->height) : PixelRect{};
  if (inside == area) {
    return texture->read(area);
  }
  formats::Image image = blank_image(area.width, area.height);
  if (!inside.empty()) {
    paste(image, texture->read(inside), inside.x - area.x, inside.y - area.y);
  }
  return image;
}

}  // namespace windlass::engine
