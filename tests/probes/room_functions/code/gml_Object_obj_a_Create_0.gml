note("a", x, y, string_letters(room_get_name(room)), instance_number(obj_a), instance_exists(obj_probe));
