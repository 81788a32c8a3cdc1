#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/geometry.h"

namespace windlass::engine {

/// Numbered as `mb_left` and its fellows.
enum class MouseButton : std::uint8_t { Left = 1, Right, Middle, Side1, Side2 };

struct GamepadState {
  static constexpr std::size_t button_count = 16;

  bool connected = false;
  std::string name;
  /// From 0 to 1, in the order of `gp_face1` to `gp_padr`.
  std::array<float, button_count> buttons{};
  /// From -1 to 1: the left stick's x and y, then the right stick's.
  std::array<float, 4> axes{};
  /// In SDL's forms. Empty if the platform has none.
  std::string guid, mapping;

  bool operator==(const GamepadState&) const = default;
  void transfer(auto& archive) {
    archive(connected, name, buttons, axes);
    if (archive.version() >= 2) {
      archive(guid, mapping);
    }
  }
};

struct WindowSize {
  std::int32_t width = 0;
  std::int32_t height = 0;

  bool operator==(const WindowSize&) const = default;
  void transfer(auto& archive) { archive(width, height); }
};

/// All that the player did between two steps. A replay is a list of these.
struct InputChanges {
  struct Gamepad {
    std::int32_t slot = 0;
    GamepadState state;
  };

  /// Windows virtual-key codes. Shift, Control and Alt may come as their left and right codes.
  /// A key that is in both lists was tapped if it was up, and struck again if it was down.
  std::vector<std::int32_t> keys_pressed;
  std::vector<std::int32_t> keys_released;
  /// UTF-8, with '\b' for each Backspace.
  std::string text;

  /// In the window's pixels.
  std::optional<Point> mouse;
  std::vector<MouseButton> buttons_pressed;
  std::vector<MouseButton> buttons_released;
  /// Positive is up.
  std::int32_t wheel = 0;

  std::vector<Gamepad> gamepads;
  /// The player resized the window.
  std::optional<WindowSize> window_size;
  /// The player switched to full screen, or back.
  std::optional<bool> full_screen;
};

}  // namespace windlass::engine
