var list = ds_list_create(), map = ds_map_create(), grid = ds_grid_create(2, 2), array;
list[| 0] = 5;
list[| 0] += 2;
show_debug_message(list[| 0]++); // expect: 7
show_debug_message(--list[| 0]); // expect: 7
map[? "key"] = "a";
map[? "key"] += "b";
show_debug_message(map[? "key"]); // expect: ab
grid[# 1, 1] = 3;
grid[# 1, 1] *= list[| 0];
show_debug_message(grid[# 1, 1]); // expect: 21
array[0] = 1;
var same = array;
same[@ 0] += 8;
show_debug_message(array[0]); // expect: 9
// An index steps once, though it is used for the read and for the write.
var i = 0;
list[| i++] += 1;
list[| --i] += 1;
show_debug_message(list[| 0] * 10 + i); // expect: 90
