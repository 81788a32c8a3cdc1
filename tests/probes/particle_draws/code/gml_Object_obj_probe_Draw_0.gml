note("draw", part_particles_count(system));
if (++frame == 2) {
    flush("when a system updates");
    part_type_destroy(kind);
    tell("type destroyed", part_type_exists(kind), part_particles_count(system));
    part_system_update(system);
    tell("updated", part_particles_count(system), part_emitter_exists(system, 0));
    part_system_clear(system);
    tell("cleared", part_particles_count(system), part_emitter_exists(system, 0), part_system_exists(system));
    game_end();
}
