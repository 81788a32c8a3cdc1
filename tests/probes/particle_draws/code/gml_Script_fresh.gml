part_type_clear(kind);
part_particles_clear(system);
drawn();
