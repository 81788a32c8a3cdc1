/// follow(label, what, x, y, steps, stride)
part_particles_create(system, argument2, argument3, kind, 1);
repeat (argument4) { lit(argument1); repeat (argument5) part_system_update(system); }
flush(argument0);
