// gml: classic
// Every answer here is that of the Studio 1.4 runner.
var map = ds_map_create(), text = "", i;
for (i = 0; i < 12; i++) ds_map_add(map, chr(97 + i), i);
for (i = ds_map_find_first(map); !is_undefined(i); i = ds_map_find_next(map, i)) text += i;
show_debug_message(text); // expect: lbhfdjgickea
show_debug_message(json_encode(json_decode('{"a":[1,2,],"t":true,}')));
// expect: { "t": 1.000000, "a": [ 1.000000, 2.000000 ] }
show_debug_message(json_encode(json_decode("12"))); // expect: { "default": "12" }
show_debug_message(json_decode('{"a":1} x')); // expect: -1

var queue = ds_priority_create();
for (i = 0; i < 6; i++) ds_priority_add(queue, i, i div 4);
text = "";
repeat (6) text += string(ds_priority_delete_max(queue));
show_debug_message(text); // expect: 450321
ds_priority_add(queue, "a", 2);
ds_priority_add(queue, "b", 1);
show_debug_message(ds_priority_write(queue));
// expect: F60100000200000000000000000000000000004000000000000000000000F03F010000000100000061010000000100000062

// Ties are not left in their order.
var grid = ds_grid_create(2, 10);
for (i = 0; i < 10; i++) { grid[# 0, i] = i mod 2; grid[# 1, i] = i; }
ds_grid_sort(grid, 0, true);
text = "";
for (i = 0; i < 10; i++) text += string(grid[# 1, i]);
show_debug_message(text); // expect: 0624817539

grid = ds_grid_create(3, 2);
for (i = 0; i < 6; i++) grid[# i mod 3, i div 3] = i;
random_set_seed(1);
ds_grid_shuffle(grid);
text = "";
for (i = 0; i < 6; i++) text += string(grid[# i mod 3, i div 3]);
show_debug_message(text); // expect: 042513

var buffer = buffer_create(3, buffer_grow, 1);
repeat (7) buffer_write(buffer, buffer_u32, 1);
show_debug_message(buffer_get_size(buffer)); // expect: 48
buffer = buffer_create(4, buffer_wrap, 1);
for (i = 1; i <= 6; i++) buffer_write(buffer, buffer_u8, i);
show_debug_message(buffer_tell(buffer) * 10 + buffer_peek(buffer, 0, buffer_u8)); // expect: 25
show_debug_message(buffer_write(buffer_create(1, buffer_fixed, 1), buffer_u16, 1)); // expect: -2
