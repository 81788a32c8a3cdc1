switch (stage++) {
    case 15:
        say("moved", join(window_get_x(), window_get_y()));
        window_set_rectangle(60, 70, 400, 300);
        break;
    case 30:
        say("rectangle", join(window_get_x(), window_get_y(), window_get_width(), window_get_height()));
        window_center();
        break;
    case 45:
        say("centred", join(abs(window_get_x() + 200 - display_get_width() / 2) < 20, abs(window_get_y() + 150 - display_get_height() / 2) < 40));
        window_mouse_set(100, 75);
        break;
    case 60:
        say("mouse", join(window_mouse_get_x(), window_mouse_get_y(), display_mouse_get_x() - window_get_x(), display_mouse_get_y() - window_get_y()));
        say("in the view", join(window_views_mouse_get_x(), window_views_mouse_get_y()));
        display_mouse_set(window_get_x() + 200, window_get_y() + 150);
        break;
    case 75:
        say("mouse on the screen", join(window_mouse_get_x(), window_mouse_get_y()));
        keyboard_key_press(vk_space);
        break;
    case 80:
        say("pressed by the game", keyboard_check(vk_space));
        keyboard_key_release(vk_space);
        break;
    case 85:
        say("released by the game", keyboard_check(vk_space));
        game_end();
}
