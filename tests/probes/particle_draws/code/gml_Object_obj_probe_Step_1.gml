note("begin", part_particles_count(system));
