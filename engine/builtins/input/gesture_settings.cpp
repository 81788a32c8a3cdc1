#include "engine/builtins/accessors.h"
#include "engine/input/gestures.h"

namespace windlass::engine {
namespace {

template <auto Setting>
void add_gesture_setting(vm::BuiltinTable& table, std::string_view setter,
                         std::string_view getter) {
  using Type = std::remove_cvref_t<decltype(Gestures().*Setting)>;
  table.add(setter, [](Gestures& gestures, Type value) { gestures.*Setting = value; });
  table.add(getter, [](Gestures& gestures) { return gestures.*Setting; });
}

}  // namespace

void declare_gesture_settings(vm::BuiltinTable& table) {
  add_variable<Gestures>(table, "event_data",
                         [](Gestures& gestures) { return gestures.current_map; });
  add_gesture_setting<&Gestures::drag_time>(table, "gesture_drag_time", "gesture_get_drag_time");
  add_gesture_setting<&Gestures::drag_distance>(table, "gesture_drag_distance",
                                                "gesture_get_drag_distance");
  add_gesture_setting<&Gestures::flick_speed>(table, "gesture_flick_speed",
                                              "gesture_get_flick_speed");
  add_gesture_setting<&Gestures::double_tap_time>(table, "gesture_double_tap_time",
                                                  "gesture_get_double_tap_time");
  add_gesture_setting<&Gestures::double_tap_distance>(table, "gesture_double_tap_distance",
                                                      "gesture_get_double_tap_distance");
  add_gesture_setting<&Gestures::pinch_distance>(table, "gesture_pinch_distance",
                                                 "gesture_get_pinch_distance");
  add_gesture_setting<&Gestures::pinch_angle_towards>(table, "gesture_pinch_angle_towards",
                                                      "gesture_get_pinch_angle_towards");
  add_gesture_setting<&Gestures::pinch_angle_away>(table, "gesture_pinch_angle_away",
                                                   "gesture_get_pinch_angle_away");
  add_gesture_setting<&Gestures::rotate_time>(table, "gesture_rotate_time",
                                              "gesture_get_rotate_time");
  add_gesture_setting<&Gestures::rotate_angle>(table, "gesture_rotate_angle",
                                               "gesture_get_rotate_angle");
  add_gesture_setting<&Gestures::counts_taps>(table, "gesture_tap_count", "gesture_get_tap_count");
}

}  // namespace windlass::engine
