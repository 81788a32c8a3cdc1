note("end", part_particles_count(system));
