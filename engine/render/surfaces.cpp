#include "engine/render/surfaces.h"

#include "engine/game.h"
#include "engine/platform/platform.h"
#include "engine/render/images.h"
#include "engine/render/painter.h"
#include "vm/core/archive.h"

namespace windlass::engine {

Surfaces::Surfaces(vm::Host& host)
    : host_(host), renderer_(static_cast<Game&>(host).platform.renderer()), slots_(1) {}

void Surfaces::check_room_for(SurfaceId id, int width, int height) const {
  constexpr std::int64_t max_pixels = std::int64_t{1} << 30;
  check_picture_size(width, height);
  std::int64_t pixels = std::int64_t{width} * height;
  for (std::size_t i = 0; i < slots_.size(); ++i) {
    if (slots_[i] && i != id.index()) {
      // Counting each as at least this large bounds their number too.
      pixels += std::max(slots_[i]->width * slots_[i]->height, 128 * 128);
    }
  }
  if (pixels > max_pixels) {
    vm::raise("the game's surfaces would take more than {} GB", max_pixels >> 28);
  }
}

SurfaceId Surfaces::add(int width, int height) {
  std::size_t slot = 1;
  while (slot < slots_.size() && slots_[slot]) {
    ++slot;
  }
  reset(SurfaceId::at(slot), width, height);
  return SurfaceId::at(slot);
}

void Surfaces::reset(SurfaceId id, int width, int height) {
  check_room_for(id, width, height);
  slots_.resize(std::max(slots_.size(), id.index() + 1));
  slots_[id.index()] = std::make_unique<Surface>(Surface{width, height, !without_depth});
}

void Surfaces::remove(SurfaceId id) {
  if (id.within(slots_)) {
    slots_[id.index()].reset();
  }
}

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
  if (!archive.loading()) {
    host_.topic<Painter>().flush();
  }
  archive(without_depth);
  slots_.resize(std::max<std::size_t>(1, archive.count(slots_.size())));
  for (std::unique_ptr<Surface>& slot : slots_) {
    Surface kept;
    if (slot && !archive.loading()) {
      if (slot->pixels.empty() && slot->texture && !slot->redrawn && renderer_.draws()) {
        slot->pixels = Blob(slot->texture->read({0, 0, slot->width, slot->height}).pixels);
      }
      kept = {slot->width, slot->height, slot->has_depth, slot->redrawn, nullptr, slot->pixels};
    }
    archive(kept.width, kept.height, kept.has_depth, kept.pixels);
    if (!archive.loading()) {
      continue;
    }
    const auto fits = [](int side) { return side >= 1 && side <= GpuTexture::max_side; };
    if (kept.width != 0 && (!fits(kept.width) || !fits(kept.height) ||
                            (!kept.pixels.empty() &&
                             kept.pixels.size() != std::size_t{4} * kept.width * kept.height))) {
      archive.reject("a surface of the wrong size");
    }
    slot = kept.width == 0 ? nullptr : std::make_unique<Surface>(std::move(kept));
  }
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
