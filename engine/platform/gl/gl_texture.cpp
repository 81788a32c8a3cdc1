#include "engine/platform/gl/gl_texture.h"

#include <epoxy/gl.h>

#include <utility>

#include "engine/gpu/images.h"
#include "formats/base/memory_limit.h"

namespace windlass::engine {

GlTexture::GlTexture(Bindings& bindings, int texture_width, int texture_height)
    : GpuTexture(texture_width, texture_height), bindings_(bindings) {
  memory_limit::expect(std::size_t{4} * width * height);
  bindings_.context.make_current();
  glGenTextures(1, &name_);
  glBindTexture(GL_TEXTURE_2D, name_);
  // This asks for blue to be stored first, which the fast path of llvmpipe needs.
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_BGRA, GL_UNSIGNED_BYTE, nullptr);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

GlTexture::~GlTexture() {
  bindings_.context.make_current();
  bindings_.known = false;
  glDeleteFramebuffers(1, &framebuffer_);
  glDeleteRenderbuffers(1, &depth_);
  glDeleteTextures(1, &name_);
}

unsigned GlTexture::framebuffer() {
  if (framebuffer_ == 0) {
    bindings_.known = false;
    glGenFramebuffers(1, &framebuffer_);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name_, 0);
  }
  return framebuffer_;
}

void GlTexture::attach_depth() {
  if (depth_ != 0) {
    return;
  }
  glGenRenderbuffers(1, &depth_);
  glBindRenderbuffer(GL_RENDERBUFFER, depth_);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, width, height);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer());
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, depth_);
  clear({0, 0, width, height}, std::nullopt, depth_value_, stencil_value_);
}

void GlTexture::settle() {
  if (!settled_) {
    clear({0, 0, width, height}, Rgba::Clear, std::nullopt, std::nullopt);
  }
}

void GlTexture::clear(PixelRect area, std::optional<Rgba> colour, std::optional<float> depth,
                      std::optional<int> stencil) {
  depth_value_ = depth.value_or(depth_value_);
  stencil_value_ = stencil.value_or(stencil_value_);
  if (!colour && depth_ == 0) {
    return;
  }
  bindings_.context.make_current();
  bindings_.known = false;
  const bool whole = area == PixelRect{0, 0, width, height};
  settled_ = settled_ || (whole && colour);
  settle();
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer());
  (whole ? glDisable : glEnable)(GL_SCISSOR_TEST);
  glScissor(area.x, area.y, area.width, area.height);
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glDepthMask(GL_TRUE);
  glStencilMask(0xFF);
  const auto channel = [&](int shift) {
    return float(static_cast<std::uint32_t>(colour.value_or(Rgba::Clear)) >> shift & 255) / 255;
  };
  glClearColor(channel(0), channel(8), channel(16), channel(24));
  glClearDepth(depth_value_);
  glClearStencil(stencil_value_);
  glClear((colour ? GL_COLOR_BUFFER_BIT : 0) | (depth ? GL_DEPTH_BUFFER_BIT : 0) |
          (stencil ? GL_STENCIL_BUFFER_BIT : 0));
}

formats::Image GlTexture::read(PixelRect area) {
  formats::Image image = blank_image(area.width, area.height);
  if (settled_) {
    bindings_.context.make_current();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer());
    glReadPixels(area.x, area.y, area.width, area.height, GL_RGBA, GL_UNSIGNED_BYTE,
                 image.pixels.data());
  }
  return image;
}

void GlTexture::write(const formats::Image& image) { write_rows(image, 0); }

void GlTexture::write_rows(const formats::Image& rows, int top) {
  bindings_.context.make_current();
  settled_ = true;
  glBindTexture(GL_TEXTURE_2D, name_);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, top, rows.width, rows.height, GL_RGBA, GL_UNSIGNED_BYTE,
                  rows.pixels.data());
}

void GlTexture::copy(GpuTexture& source, PixelRect area, int x, int y) {
  bindings_.context.make_current();
  auto& from = static_cast<GlTexture&>(source);
  from.settle();
  settled_ = settled_ || (area.width == width && area.height == height);
  settle();
  const unsigned source_framebuffer = from.framebuffer();
  bindings_.known = false;
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer());
  glBindFramebuffer(GL_READ_FRAMEBUFFER, source_framebuffer);
  glDisable(GL_SCISSOR_TEST);
  glBlitFramebuffer(area.x, area.y, area.x + area.width, area.y + area.height, x, y, x + area.width,
                    y + area.height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void GlTexture::bind(int stage, const Sampler& sampler) {
  glActiveTexture(GL_TEXTURE0 + stage);
  glBindTexture(GL_TEXTURE_2D, name_);
  if (std::exchange(interpolates_, sampler.interpolate) != sampler.interpolate) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, interpolates_ ? GL_LINEAR : GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, interpolates_ ? GL_LINEAR : GL_NEAREST);
  }
  if (std::exchange(repeats_, sampler.repeat) != sampler.repeat) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, repeats_ ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, repeats_ ? GL_REPEAT : GL_CLAMP_TO_EDGE);
  }
}

}  // namespace windlass::engine
