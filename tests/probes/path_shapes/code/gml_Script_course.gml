/// course(label, path): its length, and places along it
var p = argument1;
note(fine(path_get_length(p)));
for (var i = 0; i <= 8; i++) note(path_get_x(p, i / 8), path_get_y(p, i / 8), path_get_speed(p, i / 8));
flush(argument0);
