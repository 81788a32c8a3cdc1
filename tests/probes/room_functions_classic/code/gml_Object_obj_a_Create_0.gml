note("a", x, y, room_get_name(room), instance_number(obj_a), instance_exists(obj_probe));
