#include "engine/input/input.h"

#include <algorithm>
#include <numeric>

#include "vm/core/archive.h"
#include "vm/gml/library/text.h"

namespace windlass::engine {
namespace {

constexpr int first_real_key = 2;
constexpr int shift_key = 16;
/// Left and right Shift, Control and Alt follow each other from here.
constexpr int left_shift_key = 160;
constexpr int right_alt_key = 165;
constexpr std::size_t max_typed_characters = 1024;

bool is_key(int key) { return key >= first_real_key && key < Input::key_count; }

/// Applies one step's presses and releases. What is in both lists ends as it began.
template <typename Item, typename IsDown, typename Set>
void apply_strokes(const std::vector<Item>& pressed, const std::vector<Item>& released,
                   IsDown is_down, Set set) {
  std::vector<Item> tapped;
  for (const Item item : released) {
    if (is_down(item)) {
      set(item, false);
    } else {
      tapped.push_back(item);
    }
  }
  for (const Item item : pressed) {
    set(item, true);
  }
  for (const Item item : tapped) {
    set(item, false);
  }
}

}  // namespace

void Input::apply(const InputChanges& changes) {
  std::for_each(keys_.begin(), keys_.end(), [](Switch& key) { key.forget_edges(); });
  std::for_each(buttons_.begin(), buttons_.end(), [](Switch& button) { button.forget_edges(); });
  for (const int key : std::exchange(simulated_, {})) {
    set_key(key < 0 ? -key : key, key > 0);
  }
  apply_strokes(
      changes.keys_pressed, changes.keys_released, [&](int key) { return key_held(key); },
      [&](int key, bool down) { set_key(key, down); });
  apply_strokes(
      changes.buttons_pressed, changes.buttons_released,
      [&](MouseButton button) { return test_button(static_cast<int>(button), &Switch::down); },
      [&](MouseButton button, bool down) { set_button(button, down); });
  type(changes.text);
  mouse = changes.mouse.value_or(mouse);
  wheel = changes.wheel;
  apply_gamepads(changes);
  constexpr int num_lock_key = 144;
  num_lock ^= keys_[num_lock_key].pressed;
}

void Input::set_key(int key, bool down) {
  if (!is_key(key)) {
    return;
  }
  held_[key] = down;
  const int mapped = key_map[key];
  down ? keys_[mapped].press() : keys_[mapped].release();
  if (key >= left_shift_key && key <= right_alt_key) {
    set_key(shift_key + (key - left_shift_key) / 2, held_[key] || held_[key ^ 1]);
  } else if (down) {
    current_key = last_key = mapped;
  } else if (current_key == mapped) {
    current_key = no_key;
  }
}

void Input::set_button(MouseButton button, bool down) {
  const int number = static_cast<int>(button);
  Switch& state = buttons_.at(number - 1);
  if (down) {
    state.press();
    current_button = last_button = number;
  } else {
    state.release();
    current_button = current_button == number ? no_button : current_button;
  }
}

void Input::type(std::string_view text) {
  while (!text.empty()) {
    last_character = text.substr(0, vm::skip_characters(text, 1));
    text.remove_prefix(last_character.size());
    const std::size_t length = vm::count_characters(typed);
    if (last_character == "\b") {
      typed.resize(vm::skip_characters(typed, length > 0 ? length - 1 : 0));
    } else {
      typed.erase(0, length >= max_typed_characters ? vm::skip_characters(typed, 1) : 0);
      typed += last_character;
    }
  }
}

void Input::apply_gamepads(const InputChanges& changes) {
  plugged.clear();
  for (const auto& [slot, state] : changes.gamepads) {
    if (slot >= 0 && slot < gamepad_count) {
      if (gamepads[slot].state.connected != state.connected) {
        plugged.push_back(slot);
      }
      gamepads[slot].state = state.connected ? state : GamepadState();
    }
  }
  for (Gamepad& pad : gamepads) {
    for (std::size_t i = 0; i < pad.buttons.size(); ++i) {
      const float value = pad.state.buttons[i];
      pad.buttons[i].forget_edges();
      value > 0 && value >= pad.button_threshold ? pad.buttons[i].press()
                                                 : pad.buttons[i].release();
    }
  }
}

bool Input::test_key(int key, SwitchTest test) const {
  if (key == no_key || key == any_key) {
    const bool some = std::any_of(keys_.begin() + first_real_key, keys_.end(),
                                  [&](const Switch& each) { return each.*test; });
    return some == (key == any_key);
  }
  return is_key(key) && keys_[key].*test;
}

bool Input::test_button(int button, SwitchTest test) const {
  if (button == no_button || button == any_button) {
    const bool some = std::any_of(buttons_.begin(), buttons_.end(),
                                  [&](const Switch& each) { return each.*test; });
    return some == (button == any_button);
  }
  return button >= 1 && button <= button_count && buttons_[button - 1].*test;
}

bool Input::key_held(int key) const { return is_key(key) && held_[key]; }

void Input::clear_key(int key) {
  if (key == any_key) {
    keys_ = {};
  } else if (is_key(key)) {
    keys_[key] = {};
  }
}

void Input::clear_button(int button) {
  if (button == any_button) {
    buttons_ = {};
  } else if (button >= 1 && button <= button_count) {
    buttons_[button - 1] = {};
  }
}

void Input::clear_all() {
  clear_key(any_key);
  clear_button(any_button);
  current_key = last_key = current_button = last_button = wheel = 0;
  last_character.clear();
  typed.clear();
}

void Input::reset_key_map() { std::iota(key_map.begin(), key_map.end(), 0); }

void Input::simulate_key(int key, bool down) {
  if (is_key(key) && simulated_.size() < max_typed_characters) {
    simulated_.push_back(down ? key : -key);
  }
}

void Input::transfer(vm::Archive& archive) {
  archive(key_map, current_key, last_key, last_character, typed, mouse, current_button, last_button,
          wheel, gamepads, keys_, held_, buttons_, simulated_);
  if (archive.version() >= 2) {
    archive(num_lock);
  }
}

}  // namespace windlass::engine
