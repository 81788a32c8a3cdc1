#pragma once

#include "engine/platform/gl/gl_renderer.h"

struct SDL_Window;

namespace windlass::engine {

/// SDL's video, a hidden window and its context.
class SdlContext : public GlContext {
 public:
  enum class Kind { Offscreen, Window };

  /// Throws an Error that says what the machine lacks.
  explicit SdlContext(Kind kind);
  ~SdlContext() override;
  SdlContext(const SdlContext&) = delete;
  SdlContext& operator=(const SdlContext&) = delete;

  void make_current() override;
  SDL_Window* window() const { return window_; }
  void* handle() const { return context_; }

 private:
  void release();

  SDL_Window* window_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace windlass::engine
