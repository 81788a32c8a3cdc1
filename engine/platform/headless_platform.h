#pragma once

#include <memory>

#include "engine/system/platform.h"

namespace windlass::formats {
struct GameData;
}

namespace windlass::engine {

/// A machine with no window and nobody at it. It must outlive its games.
class HeadlessPlatform : public Platform {
 public:
  enum class Pixels {
    /// Nothing is drawn.
    None,
    /// With OpenGL if the machine has it, else with a warning and without.
    Wanted,
    /// With OpenGL, or the constructor throws an Error.
    Required,
  };

  explicit HeadlessPlatform(Pixels pixels = Pixels::None);
  ~HeadlessPlatform() override;

  /// `Wanted` for a game whose scripts can read what they have drawn, else `None`.
  static Pixels pixels_for(const formats::GameData& game);

  Renderer& renderer() override { return *renderer_; }

 private:
  std::unique_ptr<Renderer> renderer_;
};

}  // namespace windlass::engine
