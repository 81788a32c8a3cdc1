// Studio 1's two joysticks are the first two gamepads, as Windows shows an Xbox pad to old
// programs.
#include <array>
#include <cmath>

#include "engine/input/input.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

/// In the order of `gp_face1` to `gp_padr`.
enum PadControl : std::size_t {
  LeftTrigger = 6,
  RightTrigger,
  PadUp = 12,
  PadDown,
  PadLeft,
  PadRight
};
constexpr std::array<std::size_t, 10> joystick_button_order{0, 1, 2, 3, 4, 5, 8, 9, 10, 11};

/// One that is not there reads as a pad at rest.
const GamepadState& joystick(const Input& input, int number) {
  static const GamepadState absent;
  int found = 0;
  for (const Gamepad& pad : input.gamepads) {
    if (pad.state.connected && ++found == number && number <= 2) {
      return pad.state;
    }
  }
  return absent;
}

template <std::size_t Axis>
float joystick_axis(Input& input, int number) {
  return joystick(input, number).axes[Axis];
}

/// Degrees clockwise from up, or -1.
double joystick_point_of_view(Input& input, int number) {
  const auto& buttons = joystick(input, number).buttons;
  const float right = buttons[PadRight] - buttons[PadLeft], up = buttons[PadUp] - buttons[PadDown];
  if (right == 0 && up == 0) {
    return -1;
  }
  return std::fmod(std::round(std::atan2(right, up) / to_radians(1)) + 360, 360);
}

/// As a key of the number pad.
int joystick_direction(Input& input, int number) {
  constexpr int centre_key = 101;
  const auto lean = [](float axis) { return int{axis > 0.5F} - int{axis < -0.5F}; };
  const auto& axes = joystick(input, number).axes;
  return centre_key + lean(axes[0]) - 3 * lean(axes[1]);
}

}  // namespace

void declare_joysticks(vm::BuiltinTable& table) {
  table.add("joystick_exists", [](Input& input, int id) { return joystick(input, id).connected; });
  table.add_alias("joystick_has_pov", "joystick_exists");
  table.add("joystick_name", [](Input& input, int id) { return joystick(input, id).name; });
  table.add("joystick_axes",
            [](Input& input, int id) { return joystick(input, id).connected ? 5 : 0; });
  table.add("joystick_buttons", [](Input& input, int id) {
    return joystick(input, id).connected ? joystick_button_order.size() : 0;
  });
  table.add("joystick_check_button", [](Input& input, int id, int button) {
    return button >= 1 && button <= std::ssize(joystick_button_order) &&
           joystick(input, id).buttons[joystick_button_order[button - 1]] > 0.5F;
  });
  table.add("joystick_xpos", joystick_axis<0>);
  table.add("joystick_ypos", joystick_axis<1>);
  table.add("joystick_upos", joystick_axis<2>);
  table.add("joystick_rpos", joystick_axis<3>);
  // The triggers share the third axis, and the pad has no sixth.
  table.add("joystick_zpos", [](Input& input, int id) {
    return joystick(input, id).buttons[LeftTrigger] - joystick(input, id).buttons[RightTrigger];
  });
  table.add("joystick_vpos", [](int /*id*/) { return 0; });
  table.add("joystick_pov", joystick_point_of_view);
  table.add("joystick_direction", joystick_direction);
}

}  // namespace windlass::engine
