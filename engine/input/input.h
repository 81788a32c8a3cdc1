#pragma once

#include "engine/system/input_changes.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// A key or a button, as one step sees it.
struct Switch {
  bool down = false;
  bool pressed = false;
  bool released = false;

  void press() {
    pressed |= !down;
    down = true;
  }
  void release() {
    released |= down;
    down = false;
  }
  void forget_edges() { pressed = released = false; }
  void transfer(auto& archive) { archive(down, pressed, released); }
};

/// Which of a Switch's three answers is wanted.
using SwitchTest = bool Switch::*;

struct Gamepad {
  GamepadState state;
  std::array<Switch, GamepadState::button_count> buttons;
  float dead_zone = 0.15F;
  float button_threshold = 0.5F;

  void transfer(auto& archive) { archive(state, buttons, dead_zone, button_threshold); }
};

/// The keyboard, mouse and gamepads in the current step.
class Input : public vm::Topic {
 public:
  static constexpr int no_key = 0;
  static constexpr int any_key = 1;
  static constexpr int key_count = 256;
  static constexpr int no_button = 0;
  static constexpr int any_button = -1;
  static constexpr int button_count = 5;
  static constexpr int gamepad_count = 12;

  Input() { reset_key_map(); }

  /// Begins a step.
  void apply(const InputChanges& changes);

  /// `key` may be `no_key` or `any_key`, and `button` may be `no_button` or `any_button`.
  bool test_key(int key, SwitchTest test) const;
  bool test_button(int button, SwitchTest test) const;
  /// Whether the key itself is down, whatever the game has mapped or cleared.
  bool key_held(int key) const;
  void clear_key(int key);
  void clear_button(int button);
  void clear_all();
  void reset_key_map();
  /// A script's own key stroke, which arrives with the next step.
  void simulate_key(int key, bool down);

  void transfer(vm::Archive& archive) override;

  std::array<std::uint8_t, key_count> key_map{};
  int current_key = 0;
  int last_key = 0;
  std::string last_character;
  std::string typed;

  /// In the window's pixels.
  Point mouse;
  int current_button = 0;
  int last_button = 0;
  int wheel = 0;

  std::array<Gamepad, gamepad_count> gamepads;
  /// The slots whose pad came or went with this step.
  std::vector<int> plugged;
  /// On at the start, and switched by its key.
  bool num_lock = true;

 private:
  void set_key(int key, bool down);
  void set_button(MouseButton button, bool down);
  void type(std::string_view text);
  void apply_gamepads(const InputChanges& changes);

  std::array<Switch, key_count> keys_;
  std::array<bool, key_count> held_{};
  std::array<Switch, button_count> buttons_;
  /// Negative for a release.
  std::vector<int> simulated_;
};

}  // namespace windlass::engine
