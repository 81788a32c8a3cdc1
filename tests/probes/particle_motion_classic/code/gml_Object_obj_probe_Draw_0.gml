canvas = surface_create(48, 48);
pixels = buffer_create(48 * 48 * 4, buffer_fixed, 1);
fresh(1); part_type_speed(kind, 5.1, 5.1, -1, 0); part_type_direction(kind, -20, -20, 0, 0); follow("slowing", 0, 2.2, 2.2, 8, 1);
fresh(1); part_type_speed(kind, 6.1, 6.1, 0, 0); part_type_direction(kind, 0, 0, -25, 0); follow("turning", 0, 20.2, 2.2, 8, 1);
fresh(1); part_type_speed(kind, 6.1, 6.1, 0, 0); part_type_direction(kind, 50, 50, 0, 0); part_type_gravity(kind, 1.3, 270); follow("falling", 0, 2.2, 20.2, 8, 1);
for (var seed = 1; seed <= 3; seed++) {
    fresh(seed); part_type_speed(kind, 1.1, 1.1, 0, 4); follow("speed wiggle " + string(seed), 0, 15.2, 2.2, 10, 2);
    fresh(seed); part_type_speed(kind, 2.1, 2.1, 0, 0); part_type_direction(kind, 0, 0, 0, 80); follow("direction wiggle " + string(seed), 0, 2.2, 24.2, 10, 2);
    fresh(seed); part_type_sprite(kind, spr_bar, false, false, false); part_type_size(kind, 2, 2, 0, 1); follow("size wiggle " + string(seed), 2, 2.2, 24.2, 8, 2);
    fresh(seed); part_type_sprite(kind, spr_bar, false, false, false); part_type_orientation(kind, 10, 10, 1, 60, false); follow("angle wiggle " + string(seed), 2, 24.2, 24.2, 8, 2);
    fresh(seed); part_type_speed(kind, 2, 9, 0, 0); part_type_direction(kind, 0, 360, 0, 0); part_type_life(kind, 5, 9); part_particles_create(system, 24.2, 24.2, kind, 3); repeat (2) part_system_update(system); lit(0); flush("scattered " + string(seed));
    fresh(seed); part_type_colour_mix(kind, c_red, c_blue); follow("mixed " + string(seed), 1, 2.2, 2.2, 1, 1);
    fresh(seed); part_type_colour_rgb(kind, 10, 200, 20, 90, 100, 255); follow("rgb " + string(seed), 1, 2.2, 2.2, 1, 1);
    fresh(seed); part_type_colour_hsv(kind, 10, 200, 120, 190, 100, 255); follow("hsv " + string(seed), 1, 2.2, 2.2, 1, 1);
    fresh(seed); part_type_sprite(kind, spr_bar, false, false, false); part_type_size(kind, 1, 3, 0.1, 0); part_type_orientation(kind, 0, 90, 0, 0, false); follow("size and angle " + string(seed), 2, 4.2, 44.2, 2, 3);
}
fresh(1); part_type_life(kind, 5, 5); part_type_colour2(kind, c_red, c_blue); follow("two colours", 1, 2.2, 2.2, 5, 1);
fresh(1); part_type_life(kind, 5, 5); part_type_colour3(kind, c_red, c_lime, c_blue); follow("three colours", 1, 2.2, 2.2, 5, 1);
fresh(1); part_type_life(kind, 5, 5); part_type_alpha3(kind, 1, 0.2, 0.6); follow("three alphas", 1, 2.2, 2.2, 5, 1);
fresh(1); part_type_life(kind, 5, 5); part_type_colour2(kind, c_red, c_blue); part_particles_create_colour(system, 2.2, 2.2, kind, c_lime, 1);
repeat (3) { lit(1); part_system_update(system); }
flush("a given colour");
fresh(1); part_type_sprite(kind, spr_bar, false, false, false); part_type_speed(kind, 0, 0, 0, 0); part_type_direction(kind, 90, 90, 90, 0); part_type_orientation(kind, 0, 0, 0, 0, true); part_type_scale(kind, 1.5, 2); follow("relative angle", 2, 24.2, 24.2, 3, 1);
fresh(1); part_system_position(system, 10, 20); follow("system moved", 0, 2.2, 2.2, 1, 1); part_system_position(system, 0, 0);
var emitter = part_emitter_create(system);
for (var shape = 0; shape < 4; shape++) for (var spread = 0; spread < 3; spread++) {
    fresh(7);
    part_emitter_region(system, emitter, 4, 44, 10, 30, shape, spread);
    part_emitter_burst(system, emitter, kind, 5);
    lit(0);
    flush("shape " + string(shape) + ", spread " + string(spread));
}
game_end();
