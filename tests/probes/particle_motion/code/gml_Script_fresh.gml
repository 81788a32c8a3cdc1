part_type_clear(kind);
part_type_sprite(kind, spr_dot, false, false, false);
part_particles_clear(system);
random_set_seed(argument0);
