#pragma once

#include <string>

#include "engine/system/input_changes.h"

namespace windlass::engine {

/// The window as the game wants it.
struct WindowSettings {
  /// GML's `cr_none` and `cr_default`. The other shapes are -2 to -22.
  static constexpr std::int32_t no_cursor = -1;
  static constexpr std::int32_t default_cursor = 0;

  WindowSize size{640, 480};
  /// Nothing for the centre of the desktop.
  std::optional<Point> position;
  /// 0 for no limit.
  WindowSize smallest;
  WindowSize largest;
  std::string caption;
  std::int32_t cursor = default_cursor;
  bool full_screen = false;
  bool border = true;
  bool mouse_locked = false;
  bool vertical_sync = false;
  /// Whether the game reads typed text. It follows from the game, and is not saved.
  bool takes_text = true;

  bool operator==(const WindowSettings&) const = default;
  void transfer(auto& archive) {
    archive(size, position, smallest, largest, caption, cursor, full_screen, border, mouse_locked,
            vertical_sync);
  }
};

}  // namespace windlass::engine
