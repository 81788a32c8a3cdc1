var count = 0;
for (var system = 0; system < 4; system++) if (part_system_exists(system)) count += part_particles_count(system);
say("particles in frame " + string(frame), count);
switch (frame++) {
    case 6: action_partemit_stream(0, 1, 3); break;
    case 9: action_partemit_destroy(0); break;
    case 10: action_partsyst_clear(); break;
    case 11: action_partsyst_destroy(); break;
    case 12:
        var picture = surface_create(128, 64);
        surface_set_target(picture);
        draw_clear(c_navy);
        lives = 3; health = 40;
        action_draw_life_images(0, 0, spr_box);
        action_draw_health(4, 36, 100, 46, 3, 12);
        action_draw_health(4, 50, 100, 60, 0, 0);
        action_draw_health(4, 20, 40, 30, 0, 1);
        health = 75;
        action_draw_health(50, 20, 100, 30, 0, 0);
        surface_reset_target();
        say("lives", join(surface_getpixel(picture, 44, 8), surface_getpixel(picture, 52, 8)));
        say("plain bar", join(surface_getpixel(picture, 38, 41), surface_getpixel(picture, 46, 41)));
        say("graded bars", join(surface_getpixel(picture, 38, 55), surface_getpixel(picture, 46, 55), surface_getpixel(picture, 10, 25), surface_getpixel(picture, 60, 25)));
        game_end();
}
