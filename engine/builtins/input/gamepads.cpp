#include <algorithm>
#include <cmath>

#include "engine/builtins/accessors.h"
#include "engine/input/input.h"
#include "engine/system/platform.h"

namespace windlass::engine {
namespace {

/// `gp_face1` and `gp_axislh`. Numbers from 0 count the same controls.
constexpr int first_button_constant = 32769;
constexpr int first_axis_constant = 32785;
constexpr std::size_t pad_up_button = 12;

Gamepad* pad_in(Input& input, int slot) {
  return slot >= 0 && slot < Input::gamepad_count ? &input.gamepads[slot] : nullptr;
}

const Gamepad* connected_pad(Input& input, int slot) {
  const Gamepad* pad = pad_in(input, slot);
  return pad != nullptr && pad->state.connected ? pad : nullptr;
}

std::size_t control_index(int control, int first_constant) {
  return static_cast<std::size_t>(control >= first_constant ? control - first_constant : control);
}

template <SwitchTest Test>
bool test_pad_button(Input& input, int slot, int button) {
  const Gamepad* pad = pad_in(input, slot);
  const std::size_t index = control_index(button, first_button_constant);
  return pad != nullptr && index < pad->buttons.size() && pad->buttons[index].*Test;
}

float axis_value(Input& input, int slot, int axis) {
  const Gamepad* pad = connected_pad(input, slot);
  const std::size_t index = control_index(axis, first_axis_constant);
  if (pad == nullptr || index >= pad->state.axes.size()) {
    return 0;
  }
  // What lies beyond the dead zone is stretched over the whole range.
  const float value = pad->state.axes[index];
  const float beyond = std::fabs(value) - pad->dead_zone;
  return beyond > 0 && pad->dead_zone < 1 ? std::copysign(beyond / (1 - pad->dead_zone), value) : 0;
}

float button_value(Input& input, int slot, int button) {
  const Gamepad* pad = connected_pad(input, slot);
  const std::size_t index = control_index(button, first_button_constant);
  return pad != nullptr && index < pad->buttons.size() ? pad->state.buttons[index] : 0;
}

/// The direction pad as bits: up, right, down, left.
int hat_value(Input& input, int slot, int hat) {
  const Gamepad* pad = connected_pad(input, slot);
  if (pad == nullptr || hat != 0) {
    return 0;
  }
  const auto bit = [&](std::size_t offset, int value) {
    return pad->buttons[pad_up_button + offset].down ? value : 0;
  };
  return bit(0, 1) | bit(3, 2) | bit(1, 4) | bit(2, 8);
}

template <float Gamepad::*Setting>
void add_pad_setting(vm::BuiltinTable& table, std::string_view getter, std::string_view setter) {
  table.add(getter, [](Input& input, int slot) {
    return pad_in(input, slot) != nullptr ? pad_in(input, slot)->*Setting : 0;
  });
  table.add(setter, [](Input& input, int slot, float value) {
    if (Gamepad* pad = pad_in(input, slot)) {
      pad->*Setting = std::clamp(value, 0.0F, 1.0F);
    }
  });
}

template <int Count>
int count_if_connected(Input& input, int slot) {
  return connected_pad(input, slot) != nullptr ? Count : 0;
}

std::string pad_text(Input& input, int slot, std::string GamepadState::*text,
                     const char* if_empty) {
  const Gamepad* pad = pad_in(input, slot);
  if (pad == nullptr) {
    return "device index out of range";
  }
  return (pad->state.*text).empty() ? if_empty : pad->state.*text;
}

vm::Value connected_slots(Input& input) {
  std::vector<vm::Value> slots;
  for (int slot = 0; slot < Input::gamepad_count; ++slot) {
    if (connected_pad(input, slot) != nullptr) {
      slots.emplace_back(slot);
    }
  }
  return vm::Value::array(std::move(slots));
}

}  // namespace

void declare_gamepads(vm::BuiltinTable& table) {
  table.add("gamepad_is_supported", [] { return true; });
  table.add("gamepad_get_device_count", [] { return Input::gamepad_count; });
  table.add("gamepad_enumerate", connected_slots);
  table.add("gamepad_is_connected",
            [](Input& input, int slot) { return connected_pad(input, slot) != nullptr; });
  table.add("gamepad_get_description", [](Input& input, int slot) {
    return connected_pad(input, slot) != nullptr ? input.gamepads[slot].state.name : "";
  });
  table.add("gamepad_get_guid", [](Input& input, int slot) {
    return pad_text(input, slot, &GamepadState::guid, "none");
  });
  table.add("gamepad_get_mapping", [](Input& input, int slot) {
    return pad_text(input, slot, &GamepadState::mapping, "no mapping");
  });
  table.add("gamepad_test_mapping", [](Game& game, int slot, const std::string& mapping) {
    game.platform.map_gamepad(slot, mapping);
  });
  table.add("gamepad_remove_mapping",
            [](Game& game, int slot) { game.platform.map_gamepad(slot, ""); });
  table.add("gamepad_set_colour", [](Game& game, int slot, std::uint32_t colour) {
    game.platform.set_gamepad_colour(slot, colour);
  });
  table.add("gamepad_button_count", count_if_connected<GamepadState::button_count>);
  table.add("gamepad_axis_count", count_if_connected<4>);
  table.add("gamepad_hat_count", count_if_connected<1>);
  table.add("gamepad_button_check", test_pad_button<&Switch::down>);
  table.add("gamepad_button_check_pressed", test_pad_button<&Switch::pressed>);
  table.add("gamepad_button_check_released", test_pad_button<&Switch::released>);
  table.add("gamepad_button_value", button_value);
  table.add("gamepad_axis_value", axis_value);
  table.add("gamepad_hat_value", hat_value);
  add_pad_setting<&Gamepad::dead_zone>(table, "gamepad_get_axis_deadzone",
                                       "gamepad_set_axis_deadzone");
  add_pad_setting<&Gamepad::button_threshold>(table, "gamepad_get_button_threshold",
                                              "gamepad_set_button_threshold");
  table.add("gamepad_set_vibration", [](Game& game, int slot, float low, float high) {
    game.platform.rumble(slot, low, high);
  });
}

}  // namespace windlass::engine
