// Rooms that are made and changed while Studio 1.4 runs.
var back = background_create_colour(16, 16, c_red);
var made = room_add();
say("added", join(made - room_last, room_exists(made), room_exists(made + 1), room_first == room));
room_set_width(made, 500); room_set_height(made, 400); room_set_persistent(made, true);
room_set_background_colour(made, c_teal, false);
room_set_view_enabled(made, true);
room_set_view(made, 1, true, 1, 2, 30, 40, 5, 6, 70, 80, 9, 10, 11, 12, obj_thing);
room_set_background(made, 2, true, true, back, 3, 4, false, true, 1, 2, 0.5);
room_instance_add(made, 7, 8, obj_thing);
room_tile_add(made, back, 0, 0, 8, 8, 0, 0, 5); room_tile_clear(made);
room_tile_add_ext(made, back, 1, 2, 8, 8, 30, 40, 9, 2, 3, 0.5);
copy = room_duplicate(made);
assigned = room_add();
room_assign(assigned, made);
stage = 0;
room_goto(made);
