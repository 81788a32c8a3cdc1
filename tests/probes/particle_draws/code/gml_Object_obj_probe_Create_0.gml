global.places = ds_map_create();
random_set_seed(5);
for (var i = 0; i < 4000; i++) ds_map_add(global.places, string(floor(random(1000000000))), i);
system = part_system_create();
kind = part_type_create();
child = part_type_create();
part_system_automatic_update(system, false);
fresh();
born("plain");
part_type_speed(kind, 1, 2, 0, 0); born("speed");
part_type_speed(kind, 2, 1, 0, 0); born("speed backwards");
part_type_speed(kind, 1, 1, 1, 1); born("speed wiggles");
part_type_direction(kind, 0, 90, 0, 0); born("direction");
part_type_orientation(kind, 0, 90, 0, 0, false); born("orientation");
part_type_size(kind, 1, 2, 0, 0); born("size");
part_type_life(kind, 5, 9); born("life");
part_type_colour_mix(kind, c_red, c_blue); born("mix");
part_type_colour_rgb(kind, 0, 255, 3, 3, 0, 9); born("rgb");
part_type_colour_hsv(kind, 0, 255, 3, 9, 0, 9); born("hsv");
part_type_colour3(kind, c_red, c_blue, c_lime); born("three colours");
part_type_sprite(kind, spr_strip, true, false, true); born("random frame");
part_type_sprite(kind, spr_strip, true, false, false); born("first frame");
part_type_step(kind, 2, child); born("two each step");
part_type_step(kind, -3, child); born("one in three steps");
part_type_life(kind, 1, 1); part_type_death(kind, 3, child); born("three at death");
part_type_life(kind, 1, 1); part_type_death(kind, 3, child); part_type_step(kind, 1, child); born("at death and each step");
part_type_life(kind, 0, 0); born("no life");
part_type_colour_mix(kind, c_red, c_blue); part_particles_create_colour(system, 0, 0, kind, c_red, 1); tell("given colour", drawn()); fresh();
part_particles_create(system, 0, 0, kind, -2); tell("negative count", drawn(), part_particles_count(system)); fresh();
part_particles_create(system, 0, 0, kind, 2.6); tell("fractional count", drawn(), part_particles_count(system)); fresh();
var emitter = part_emitter_create(system);
part_emitter_burst(system, emitter, kind, 3); tell("no region", drawn(), part_particles_count(system)); fresh();
for (var shape = 0; shape < 4; shape++) for (var spread = 0; spread < 3; spread++) {
    part_emitter_region(system, emitter, 0, 30, 0, 20, shape, spread);
    part_emitter_burst(system, emitter, kind, 1); note(drawn());
    part_emitter_burst(system, emitter, kind, 40); note(drawn());
    flush("shape " + string(shape) + ", spread " + string(spread));
}
part_emitter_region(system, emitter, 0, 30, 0, 20, 0, 0);
for (var count = -4; count <= 3; count += 0.5) {
    fresh();
    repeat (20) part_emitter_burst(system, emitter, kind, count);
    note(drawn(), part_particles_count(system));
    fresh();
    part_emitter_stream(system, emitter, kind, count);
    repeat (20) part_system_update(system);
    note(drawn(), part_particles_count(system));
    flush("count " + string(count));
}
part_emitter_clear(system, emitter);
fresh();
part_type_life(kind, 3, 12);
part_type_life(child, 2, 6);
part_type_death(kind, -2, child);
part_type_step(kind, -5, child);
part_particles_create(system, 0, 0, kind, 30);
repeat (18) { part_system_update(system); note(part_particles_count(system)); }
note(drawn());
flush("a crowd lives and dies");
for (var effect = 0; effect < 12; effect++) {
    for (var size = 0; size < 3; size++) { effect_create_above(effect, 50, 50, size, c_red); note(drawn()); }
    flush("effect " + string(effect));
}
effect_clear();
tell("handles after effects", real(part_type_create()) - real(child), real(part_system_create()) - real(system));
fresh();
part_system_automatic_update(system, true);
part_emitter_stream(system, emitter, kind, 1);
frame = 0;
