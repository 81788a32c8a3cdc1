system = part_system_create();
part_system_automatic_update(system, false);
part_system_automatic_draw(system, false);
kind = part_type_create();
for (var seed = 1; seed <= 12; seed++) {
    fresh(seed);
    part_type_life(kind, 5, 9);
    part_particles_create(system, 0, 0, kind, 1);
    for (var steps = 0; part_particles_count(system) > 0; steps++) part_system_update(system);
    random_set_seed(seed);
    note(5 + random(4), steps);
}
flush("lives");
var child = part_type_create();
part_type_life(child, 2, 2);
fresh(1); part_type_life(kind, 3, 3); part_type_step(kind, 1, child); part_type_death(kind, 10, child);
part_particles_create(system, 0, 0, kind, 1);
repeat (6) { part_system_update(system); note(part_particles_count(system)); }
flush("offspring");
