var cube = [[[1, 2], [3, 4]]];
cube[0][1][0] += 10;
cube[0][1][1] = cube[0][0][0]++ + ++cube[0][0][1];
show_debug_message(cube[0][1][0] + cube[0][1][1]); // expect: 17
var map = ds_map_create();
map[? "rows"] = cube[0];
map[? "rows"][0][0] = 7;
show_debug_message(cube[0, 0][0]); // expect: 7
