if (++frame < 5) exit;
surface_save(application_surface, "probe.png");
show_debug_message("> saved");
game_end();
