var right = keyboard_check(vk_right) || keyboard_check(ord("D")) || gamepad_axis_value(0, gp_axislh) > 0.5;
var left = keyboard_check(vk_left) || keyboard_check(ord("A")) || gamepad_axis_value(0, gp_axislh) < -0.5;
var way = right - left;
wants_jump = keyboard_check_pressed(vk_space) || keyboard_check_pressed(vk_up) || gamepad_button_check_pressed(0, gp_face1);

on_ground = !place_free(x, y + 1);
grace -= 1;
if (on_ground) grace = 6;
if (wants_jump && grace > 0) {
    fall_speed = -jump_speed;
    grace = 0;
    wants_jump = false;
    audio_play_sound(snd_jump, 1, false);
}
fall_speed = min(fall_speed + weight, 5);

// A tenth of the way at a time, so as to stop right at a wall.
repeat (10) {
    if (place_free(x + way * run_speed / 10, y)) x += way * run_speed / 10;
    if (place_free(x, y + fall_speed / 10)) y += fall_speed / 10;
    else fall_speed = 0;
}
x = clamp(x, 4, room_width - 4);

if (way != 0) image_xscale = way;
if (!on_ground) image_index = 3;
else if (way != 0) image_index = 1 + global.tick div 6 mod 2;
else image_index = 0;

if (position_meeting(x - 12, y + 2, obj_ground) && position_meeting(x + 12, y + 2, obj_ground)
    && distance_to_object(obj_thorns) > 12) {
    safe_x = x;
    safe_y = y;
}
blinking = max(blinking - 1, 0);
if (y > room_height + 40) hurt_player();
