var list = ds_list_create(), grid = ds_grid_create(300, 300), total = 0;
repeat (10) {
  ds_list_clear(list);
  for (var i = 0; i < 100000; i++) ds_list_add(list, i mod 10);
  for (var i = 0; i < ds_list_size(list); i++) total += list[| i];
  for (var row = 0; row < 300; row++) {
    for (var column = 0; column < 300; column++) grid[# column, row] += row;
  }
}
show_debug_message(string(total + grid[# 5, 7]));
