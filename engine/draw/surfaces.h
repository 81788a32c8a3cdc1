#pragma once

#include <map>

#include "engine/gpu/renderer.h"
#include "vm/core/context.h"

namespace windlass::engine {

class Painter;

struct Surface {
  int width = 0;
  int height = 0;
  bool has_depth = true;
  /// It is cleared in every frame, so a save state can do without its pixels.
  bool redrawn = false;
  /// Made when it is first needed.
  std::unique_ptr<GpuTexture> texture;
  /// The pixels, from when they were last read or loaded until it is next drawn on.
  Blob pixels;
  PixelFormat format = PixelFormat::Rgba8;

  std::size_t byte_size() const { return layout_of(format).bytes * width * height; }

  void transfer(vm::Archive& archive);
};

/// Surface 0 is the application surface. The painter is flushed before any of these are changed.
class Surfaces : public vm::Topic {
 public:
  explicit Surfaces(vm::Host& host);

  Surface* find(SurfaceId id);
  const std::map<SurfaceId, Surface>& all() const { return surfaces_; }
  /// An id is not used again, so that a script sees that the surface it freed is gone.
  SurfaceId add(int width, int height, PixelFormat format = PixelFormat::Rgba8);
  /// Makes a surface anew, and transparent.
  void reset(SurfaceId id, int width, int height, PixelFormat format = PixelFormat::Rgba8);
  void remove(SurfaceId id);

  /// Null if there is no such surface.
  GpuTexture* texture(SurfaceId id);
  /// The same, to be drawn on.
  GpuTexture* canvas(SurfaceId id);
  void transfer(vm::Archive& archive) override;

  /// `surface_depth_disable`.
  bool without_depth = false;

 private:
  void check_room_for(SurfaceId id, int width, int height, PixelFormat format) const;

  vm::Host& host_;
  Renderer& renderer_;
  std::map<SurfaceId, Surface> surfaces_;
  std::int32_t last_id_ = 0;
};

/// Part of a surface, or of the window if none. What lies outside it is transparent.
formats::Image read_pixels(Painter& painter, SurfaceId surface, PixelRect area);

/// From 2.3 a script that draws with a surface that does not exist gets an error.
void require_surface(Painter& painter, SurfaceId id);

}  // namespace windlass::engine
