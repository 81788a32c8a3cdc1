/// corners(label, path)
var p = argument1;
for (var i = 0; i < path_get_number(p); i++) note(path_get_point_x(p, i), path_get_point_y(p, i), path_get_point_speed(p, i));
flush(argument0);
