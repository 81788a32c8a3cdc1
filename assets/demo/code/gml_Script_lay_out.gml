/// lay_out(row, cells): places one row of a level. Lay rows out from the top down.
// # ground, ^ thorns, * firefly, B beetle, L lamp, P player
var top = argument0 * 16 + 4;
for (var i = 0; i < string_length(argument1); i++) {
    var left = i * 16;
    switch (string_char_at(argument1, i + 1)) {
        case "#":
            var covered = position_meeting(left, top - 1, obj_ground);
            with (instance_create(left, top, obj_ground)) {
                if (covered) image_index = 1 + (i + argument0) mod 2;
            }
            break;
        case "^": instance_create(left, top, obj_thorns); break;
        case "*": instance_create(left + 8, top + 8, obj_firefly); break;
        case "B": instance_create(left + 8, top + 16, obj_beetle); break;
        case "L": instance_create(left + 8, top + 16, obj_lamp); break;
        case "P": instance_create(left + 8, top + 16, obj_player); break;
    }
}
