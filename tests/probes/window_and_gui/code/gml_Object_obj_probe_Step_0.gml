frame++;
if (frame mod 4 == 0 && (frame <= 4 || frame >= 28)) {
    say(label, display_get_gui_width(), display_get_gui_height(), window_get_width(), window_get_height(), surface_exists(application_surface), surface_get_width(application_surface), surface_get_height(application_surface), application_get_position());
}
switch (frame) {
case 1: label = "at first"; break;
case 4: label = "window of 480 by 240"; window_set_size(480, 240); break;
case 28: label = "surface of 160 by 60"; surface_resize(application_surface, 160, 60); break;
case 32: label = "gui of 100 by 50"; display_set_gui_size(100, 50); break;
case 36: label = "then maximised"; display_set_gui_maximise(); break;
case 40: label = "scale 2 by 3"; display_set_gui_maximise(2, 3); break;
case 44: label = "scale 2 and an offset"; display_set_gui_maximise(2, 2, 10, 20); break;
case 48: label = "scale 1"; display_set_gui_maximise(1, 1); break;
case 52: label = "maximise reset"; display_set_gui_maximise(-1, -1); break;
case 56: label = "gui of 100 by -1"; display_set_gui_size(100, -1); break;
case 60: label = "gui reset"; display_set_gui_size(-1, -1); break;
case 64: label = "maximised afresh"; display_set_gui_maximise(); break;
case 68: label = "maximised, then a size"; display_set_gui_size(120, 80); break;
case 72: label = "both reset"; display_set_gui_maximise(-1, -1); display_set_gui_size(-1, -1); break;
case 76: label = "not drawn"; application_surface_draw_enable(false); break;
case 80: label = "surface off"; application_surface_draw_enable(true); application_surface_enable(false); break;
case 84: label = "surface on"; application_surface_enable(true); break;
case 88: game_end();
}
