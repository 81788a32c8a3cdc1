// Backgrounds that are made while the game runs, and the room's eight slots for them.
flat = background_create_colour(8, 4, c_red);
say("colour", join(background_exists(flat), background_get_width(flat), background_get_height(flat), background_get_name(flat)));
var surface = surface_create(16, 16);
surface_set_target(surface);
draw_clear(c_blue); draw_set_colour(c_yellow); draw_rectangle(0, 0, 7, 7, false); draw_set_colour(c_lime); draw_rectangle(8, 8, 15, 15, false);
surface_reset_target();
pattern = background_create_from_surface(surface, 0, 0, 16, 16, false, false);
var copy = background_duplicate(pattern);
say("duplicate", join(copy - pattern, background_get_width(copy)));
background_assign(copy, flat);
say("assign", join(background_get_width(copy), background_get_height(copy)));
background_save(pattern, "pattern.png");
loaded = background_add("pattern.png", false, false);
say("add", join(background_get_width(loaded), background_add("absent.png", false, false)));
background_replace(copy, "pattern.png", false, false);
say("replace", background_get_width(copy));
background_delete(copy);
say("delete", join(background_exists(copy), background_exists(99), background_get_width(99)));
say("uvs", background_get_uvs(pattern));

say("slot", join(background_index[1], background_visible[1], background_foreground[1], background_x[1], background_y[1], background_htiled[1], background_vtiled[1], background_xscale[1], background_yscale[1], background_hspeed[1], background_vspeed[1], background_blend[1], background_alpha[1], background_width[1], background_height[1]));
background_index[1] = flat; background_foreground[1] = true; background_y[1] = 2.5; background_vtiled[1] = false; background_xscale[1] = 2; background_yscale[1] = 3; background_vspeed[1] = 1.5; background_blend[1] = c_lime; background_alpha[1] = 0.5;
say("set", join(background_foreground[1], background_y[1], background_vtiled[1], background_xscale[1], background_yscale[1], background_vspeed[1], background_blend[1], background_alpha[1], background_width[1], background_height[1]));
background_colour = c_teal; background_showcolour = false;
say("behind", join(background_colour, background_showcolour));
