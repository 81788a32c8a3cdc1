part_particles_create(system, 0, 0, kind, 1);
var first = drawn();
part_system_update(system);
tell(argument0, first, drawn(), part_particles_count(system));
fresh();
