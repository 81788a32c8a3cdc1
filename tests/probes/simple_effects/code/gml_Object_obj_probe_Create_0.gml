// The effects live in two ordinary systems, which take the next free handles.
var first = real(part_system_create());
room_speed = 30;
effect_create_below(ef_ring, 0, 0, 0, c_red);
tell("below", part_particles_count(first + 1), part_particles_count(first + 2));
effect_clear();
tell("cleared", part_particles_count(first + 1), part_system_exists(first + 1));
for (var effect = 0; effect < 12; effect++) for (var size = 0; size < 3; size++) {
    random_set_seed(9);
    effect_create_above(effect, 50, 50, size, c_red);
    var count = part_particles_count(first + 2), deaths = 0;
    note(count);
    for (var steps = 0; count > 0 && steps < 999; steps++) {
        part_system_update(first + 2);
        if (part_particles_count(first + 2) < count && deaths++ == 0) note(steps + 1);
        count = part_particles_count(first + 2);
    }
    note(steps, random(1));
    if (size == 2) flush("effect " + string(effect));
}
game_end();
