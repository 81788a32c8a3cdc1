/// pixel(label): prints the middle of the surface that is being drawn to, and clears it.
surface_reset_target();
say(argument0, surface_getpixel(target, 8, 8));
surface_set_target(target);
draw_clear($402010);
