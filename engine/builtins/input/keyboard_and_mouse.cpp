#include "engine/builtins/accessors.h"
#include "engine/draw/display.h"
#include "engine/input/input.h"
#include "engine/layers/scenery.h"
#include "engine/ui/ui_layers.h"

namespace windlass::engine {
namespace {

Point mouse_in_room(Game& game) { return window_to_room(game, game.topic<Input>().mouse); }

/// An instance on a UI layer has it in that layer's terms.
Point mouse_for(const vm::Context& context) {
  Game& game = game_of(context);
  const Instance* self = as_instance(context.self);
  const std::optional<Point> on_layer =
      self != nullptr ? game.topic<UiLayers>().window_to_layer(*self, game.topic<Input>().mouse)
                      : std::nullopt;
  return on_layer ? *on_layer : mouse_in_room(game);
}

Point mouse_on_gui(Game& game) {
  return game.topic<Display>().window_to_gui(game.topic<Input>().mouse);
}

template <SwitchTest Test>
void add_switch_tests(vm::BuiltinTable& table, std::string_view key_name,
                      std::string_view button_name, std::string_view device_name) {
  table.add(key_name, [](Input& input, int key) { return input.test_key(key, Test); });
  table.add(button_name, [](Input& input, int button) { return input.test_button(button, Test); });
  // Further devices are further fingers.
  table.add(device_name, [](Input& input, int device, int button) {
    return device == 0 && input.test_button(button, Test);
  });
}

void declare_keyboard(vm::BuiltinTable& table) {
  table.add("keyboard_check_direct", [](Input& input, int key) { return input.key_held(key); });
  table.add("keyboard_clear", [](Input& input, int key) { input.clear_key(key); });
  table.add("io_clear", [](Input& input) { input.clear_all(); });
  table.add("keyboard_key_press", [](Input& input, int key) { input.simulate_key(key, true); });
  table.add("keyboard_key_release", [](Input& input, int key) { input.simulate_key(key, false); });
  table.add("keyboard_set_map", [](Input& input, std::uint8_t key, std::uint8_t acts_as) {
    input.key_map[key] = acts_as;
  });
  table.add("keyboard_get_map", [](Input& input, std::uint8_t key) { return input.key_map[key]; });
  table.add("keyboard_unset_map", [](Input& input) { input.reset_key_map(); });
  add_field<Input>(
      table, "keyboard_key", [](Input & input) -> auto& { return input.current_key; });
  add_field<Input>(
      table, "keyboard_lastkey", [](Input & input) -> auto& { return input.last_key; });
  add_field<Input>(
      table, "keyboard_lastchar", [](Input & input) -> auto& { return input.last_character; });
  add_field<Input>(
      table, "keyboard_string", [](Input & input) -> auto& { return input.typed; });
}

void declare_mouse(vm::BuiltinTable& table) {
  add_variable<vm::Context>(table, "mouse_x",
                            [](vm::Context& context) { return mouse_for(context).x; });
  add_variable<vm::Context>(table, "mouse_y",
                            [](vm::Context& context) { return mouse_for(context).y; });
  add_field<Input>(
      table, "mouse_button", [](Input & input) -> auto& { return input.current_button; });
  add_field<Input>(
      table, "mouse_lastbutton", [](Input & input) -> auto& { return input.last_button; });
  table.add("mouse_clear", [](Input& input, int button) { input.clear_button(button); });
  table.add("mouse_wheel_up", [](Input& input) { return input.wheel > 0; });
  table.add("mouse_wheel_down", [](Input& input) { return input.wheel < 0; });
  table.add("device_mouse_x", [](Game& game, int /*device*/) { return mouse_in_room(game).x; });
  table.add("device_mouse_y", [](Game& game, int /*device*/) { return mouse_in_room(game).y; });
  table.add("device_mouse_raw_x", [](Input& input, int /*device*/) { return input.mouse.x; });
  table.add("device_mouse_raw_y", [](Input& input, int /*device*/) { return input.mouse.y; });
  table.add("device_mouse_x_to_gui",
            [](Game& game, int /*device*/) { return mouse_on_gui(game).x; });
  table.add("device_mouse_y_to_gui",
            [](Game& game, int /*device*/) { return mouse_on_gui(game).y; });
}

/// A desktop has no touch screen, on-screen keyboard or tilt sensor, and its runner answers so.
void declare_touch_device(vm::BuiltinTable& table) {
  table.add("device_mouse_dbclick_enable", [](bool /*enabled*/) {});
  table.add("device_is_keypad_open", [] { return false; });
  table.add("keyboard_virtual_show", [](vm::Arguments /*settings*/) {});
  table.add("keyboard_virtual_hide", [] {});
  table.add("keyboard_virtual_status", [] { return false; });
  table.add("keyboard_virtual_height", [] { return 0; });
  for (const char* name : {"device_get_tilt_x", "device_get_tilt_y", "device_get_tilt_z"}) {
    table.add(name, [] { return 0; });
  }
}

}  // namespace

void declare_keyboard_and_mouse(vm::BuiltinTable& table) {
  add_switch_tests<&Switch::down>(table, "keyboard_check", "mouse_check_button",
                                  "device_mouse_check_button");
  add_switch_tests<&Switch::pressed>(table, "keyboard_check_pressed", "mouse_check_button_pressed",
                                     "device_mouse_check_button_pressed");
  add_switch_tests<&Switch::released>(table, "keyboard_check_released",
                                      "mouse_check_button_released",
                                      "device_mouse_check_button_released");
  declare_keyboard(table);
  declare_mouse(table);
  declare_touch_device(table);
}

}  // namespace windlass::engine
