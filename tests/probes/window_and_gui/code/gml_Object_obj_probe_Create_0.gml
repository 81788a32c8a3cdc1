frame = 0;
say("in Create", surface_exists(application_surface), surface_get_width(application_surface), display_get_gui_width());
window_set_caption("Probe"); window_set_colour(c_red); window_set_cursor(cr_cross);
say("looks", window_get_caption(), window_get_colour(), window_get_cursor(), window_get_fullscreen());
say("dots an inch", display_get_dpi_x(), display_get_dpi_y(), display_get_orientation());
