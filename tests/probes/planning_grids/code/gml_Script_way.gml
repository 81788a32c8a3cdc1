/// way(label, found, path)
note(argument1);
for (var i = 0; i < path_get_number(argument2); i++) note(path_get_point_x(argument2, i), path_get_point_y(argument2, i));
flush(argument0);
