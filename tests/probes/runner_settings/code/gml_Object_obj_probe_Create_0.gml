// Settings that only tune the runner, and that it must still give back.
say("gestures", [gesture_get_drag_time(), round(gesture_get_drag_distance() * 100), gesture_get_flick_speed(), gesture_get_double_tap_time(), round(gesture_get_double_tap_distance() * 100), gesture_get_tap_count()]);
gesture_drag_time(0.5); gesture_drag_distance(0.25); gesture_flick_speed(4); gesture_double_tap_time(0.75); gesture_double_tap_distance(0.5); gesture_tap_count(false);
say("gestures set", [gesture_get_drag_time(), round(gesture_get_drag_distance() * 100), gesture_get_flick_speed(), gesture_get_double_tap_time(), round(gesture_get_double_tap_distance() * 100), gesture_get_tap_count()]);
say("timing", [display_get_sleep_margin(), display_get_timing_method()]);
display_set_sleep_margin(4); display_set_timing_method(tm_sleep);
say("timing set", [display_get_sleep_margin(), display_get_timing_method()]);
say("speed", [game_get_speed(gamespeed_fps), round(game_get_speed(gamespeed_microseconds))]);
game_set_speed(20000, gamespeed_microseconds);
say("speed set", [game_get_speed(gamespeed_fps), room_speed]);
say("no effect", [display_set_ui_visibility(0), os_powersave_enable(true), os_lock_orientation(false), browser_input_capture(true), gml_release_mode(false), font_set_cache_size(-1, 4)]);
say("permission", os_check_permission("android.permission.CAMERA"));
keyboard_virtual_hide();
say("virtual keyboard", [keyboard_virtual_status(), keyboard_virtual_height()]);
say("pads", [gamepad_get_device_count(), gamepad_hat_count(0), gamepad_hat_value(0, 0), gamepad_get_guid(0), gamepad_get_guid(99), gamepad_get_mapping(0), gamepad_get_mapping(99)]);
var info = os_get_info();
say("os_get_info", [ds_exists(info, ds_type_map), info[? "is64bit"] != undefined]);
game_end();
