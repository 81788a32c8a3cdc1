#pragma once

#include "engine/gpu/renderer.h"

namespace windlass::engine {

/// An OpenGL 3.3 core context, from the platform.
class GlContext {
 public:
  virtual ~GlContext() = default;

  /// Cheap if it already is.
  virtual void make_current() = 0;
};

/// Draws everything into textures, so that the window's own framebuffer is only ever presented to.
class GlRenderer : public Renderer {
 public:
  static std::unique_ptr<GlRenderer> make(std::unique_ptr<GlContext> context);

  /// Fills the window's framebuffer, of this size, with black and `area` of it with a picture, and
  /// leaves it bound. The caller may then change any OpenGL state.
  virtual void show(GpuTexture& picture, int width, int height, PixelRect area) = 0;
};

}  // namespace windlass::engine
