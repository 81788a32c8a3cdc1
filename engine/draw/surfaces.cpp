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
  if (archive.version() >= 2) {
    archive(format);
  }
  if (std::min(width, height) < 1 || std::max(width, height) > GpuTexture::max_side ||
      byte_size() == 0 || (!pixels.empty() && pixels.size() != byte_size())) {
    archive.reject("a surface of the wrong size");
  }
}

Surfaces::Surfaces(vm::Host& host)
    : host_(host), renderer_(static_cast<Game&>(host).platform.renderer()) {}

Surface* Surfaces::find(SurfaceId id) {
  const auto found = surfaces_.find(id);
  return found != surfaces_.end() ? &found->second : nullptr;
}

void Surfaces::check_room_for(SurfaceId id, int width, int height, PixelFormat format) const {
  constexpr std::uint64_t max_bytes = std::uint64_t{4} << 30;
  check_picture_size(width, height);
  if (std::max(width, height) > renderer_.max_texture_side()) {
    vm::raise("a surface of {} by {} pixels is too large for the graphics card, whose limit is {}",
              width, height, renderer_.max_texture_side());
  }
  std::uint64_t bytes = std::uint64_t{layout_of(format).bytes} * width * height;
  for (const auto& [other, surface] : surfaces_) {
    // Counting each as at least this large bounds their number too.
    bytes += other == id ? 0 : std::max<std::size_t>(surface.byte_size(), 1 << 16);
  }
  if (bytes > max_bytes) {
    vm::raise("the game's surfaces would take more than {} GB", max_bytes >> 30);
  }
}

SurfaceId Surfaces::add(int width, int height, PixelFormat format) {
  do {
    last_id_ = last_id_ < 0 || last_id_ == INT32_MAX ? 1 : last_id_ + 1;
  } while (surfaces_.contains(SurfaceId(last_id_)));
  reset(SurfaceId(last_id_), width, height, format);
  return SurfaceId(last_id_);
}

void Surfaces::reset(SurfaceId id, int width, int height, PixelFormat format) {
  check_room_for(id, width, height, format);
  surfaces_[id] = {.width = width, .height = height, .has_depth = !without_depth, .format = format};
}

void Surfaces::remove(SurfaceId id) { surfaces_.erase(id); }

GpuTexture* Surfaces::texture(SurfaceId id) {
  Surface* surface = find(id);
  if (surface == nullptr) {
    return nullptr;
  }
  if (!surface->texture) {
    surface->texture = renderer_.make_surface(surface->width, surface->height, surface->format);
    if (const Bytes pixels = surface->pixels.bytes(); !pixels.empty()) {
      surface->texture->write_bytes(pixels);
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
        surface.pixels = Blob(surface.texture->read_bytes({0, 0, surface.width, surface.height}));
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

void require_surface(Painter& painter, SurfaceId id) {
  if (painter.host.behaviour.modern_values && painter.surfaces.find(id) == nullptr) {
    vm::raise("there is no surface {}", id.value);
  }
}

}  // namespace windlass::engine
