#pragma once

#include <gtest/gtest.h>

#include "engine/draw/display.h"
#include "engine/draw/surfaces.h"
#include "engine/game.h"
#include "engine/platform/headless_platform.h"
#include "formats/datawin/game_data.h"
#include "tests/support/paths.h"
#include "vm/core/builtins.h"

namespace windlass::engine {

inline constexpr std::uint32_t red = 0x0000FF;
inline constexpr std::uint32_t green = 0x00FF00;
inline constexpr std::uint32_t blue = 0xFF0000;
inline constexpr std::uint32_t white = 0xFFFFFF;

/// A game to call built-ins in. Sprite 0 is 4 by 4, with a transparent border around one red,
/// green, blue and white pixel, and its origin at the red one. Font 0 has a 2 by 2 'A' and a space.
class Canvas {
 public:
  static formats::GameData sample_data();

  explicit Canvas(formats::GameData data = sample_data(), bool with_pixels = true);

  vm::Value operator()(std::string_view builtin, std::initializer_list<vm::Value> arguments = {});
  double number(std::string_view builtin, std::initializer_list<vm::Value> arguments = {}) {
    return (*this)(builtin, arguments).to_real();
  }
  /// Draws on a new black surface from here.
  vm::Value begin(int width, int height);
  /// The target, a letter a pixel: R, G, B, W, '.' for black and '?' for all else. Rows end in '|'.
  std::string picture();
  std::uint32_t pixel(int x, int y);

  testing::ScratchFolder saves;
  HeadlessPlatform null_platform;
  Game game;
  Painter& painter;
  Display& display;
};

}  // namespace windlass::engine
