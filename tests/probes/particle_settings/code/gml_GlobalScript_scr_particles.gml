function counts(system, steps) {
    repeat (steps) { part_system_update(system); note(part_particles_count(system)); }
    part_particles_clear(system);
}
