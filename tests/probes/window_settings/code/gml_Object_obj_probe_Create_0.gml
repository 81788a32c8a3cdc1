// What a game reads back of its window. Places and sizes of the screen differ, so only relations are printed.
say("screen", join(display_get_width() >= window_get_width(), display_get_height() >= window_get_height(), display_get_frequency() > 0, display_aa >= 0));
say("browser", join(browser_width == window_get_width(), browser_height == window_get_height()));
say("cursor", real(cursor_sprite));
say("border", window_get_showborder());
window_set_min_width(100); window_set_min_height(100); window_set_max_width(1000); window_set_max_height(1000);
window_set_position(40, 50);
stage = 0;
