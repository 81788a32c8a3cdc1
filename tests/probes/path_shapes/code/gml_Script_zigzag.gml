/// zigzag(points, smooth, closed, precision, size)
var p = path_add();
for (var i = 0; i < argument0; i++) path_add_point(p, (i * 37 mod 90 + i * 11) * argument4, (i * i * 29 mod 70) * argument4, 100 - 15 * i);
path_set_kind(p, argument1);
path_set_closed(p, argument2);
path_set_precision(p, argument3);
return p;
