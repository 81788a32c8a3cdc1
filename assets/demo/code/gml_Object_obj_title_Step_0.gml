if (keyboard_check_pressed(vk_enter) || gamepad_button_check_pressed(0, gp_start)) {
    score = 0;
    lives = 3;
    room_goto_next();
}
