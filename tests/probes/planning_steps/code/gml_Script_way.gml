/// way(label, found, path)
note(argument1, path_get_number(argument2), path_get_closed(argument2), path_get_kind(argument2), x, y, direction);
for (var i = 0; i < path_get_number(argument2); i += 1 + path_get_number(argument2) div 12) note(path_get_point_x(argument2, i), path_get_point_y(argument2, i));
flush(argument0);
