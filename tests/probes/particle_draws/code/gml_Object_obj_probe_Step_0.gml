note("step", part_particles_count(system));
