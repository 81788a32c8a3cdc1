var path = path_add();
for (var trial = 0; trial < 48; trial++) {
    var grid = mp_grid_create(0, 0, 8, 7, 2, 2);
    repeat (trial div 3) { var column = roll(8); mp_grid_add_cell(grid, column, roll(7)); }
    var x1 = roll(6), y1 = roll(14), x2 = 8 + roll(8), y2 = roll(14);
    if (trial mod 4 > 1) { x1 = 15 - x1; x2 = 15 - x2; }
    path_clear_points(path);
    way("maze " + string(trial), mp_grid_path(grid, path, x1, y1, x2, y2, trial mod 2), path);
    mp_grid_destroy(grid);
}
grid = mp_grid_create(3, -5, 8, 6, 5, 7);
path_set_kind(path, 1); path_set_closed(path, true); path_set_precision(path, 2);
way("odd cells", mp_grid_path(grid, path, 4.5, 0.25, 30, 30, true), path);
tell("the path", path_get_kind(path), path_get_closed(path), path_get_precision(path), path_get_point_speed(path, 1));
way("within one cell", mp_grid_path(grid, path, 4, 0, 5, 1, true), path);
way("to the next cell", mp_grid_path(grid, path, 4, 0, 9, 1, true), path);
way("from outside", mp_grid_path(grid, path, 2, 0, 30, 30, true), path);
way("to outside", mp_grid_path(grid, path, 4, 0, 43, 30, true), path);
tell("outside cells", mp_grid_get_cell(grid, -1, 0), mp_grid_get_cell(grid, 8, 0), mp_grid_get_cell(grid, 7, 5));
mp_grid_destroy(grid);
grid = mp_grid_create(0, 0, 8, 6, 8, 8);
mp_grid_add_rectangle(grid, 8, 8, 24, 16); cells("rectangle", grid);
mp_grid_clear_rectangle(grid, 23.9, 17, 16, 9); cells("cleared backwards", grid);
mp_grid_clear_cell(grid, 1, 1); mp_grid_add_cell(grid, 7, 5); mp_grid_add_cell(grid, 8, 2); cells("single cells", grid);
mp_grid_clear_all(grid); mp_grid_add_rectangle(grid, -30, -30, -1, 7.9); cells("left of the grid", grid);
mp_grid_clear_all(grid); mp_grid_add_rectangle(grid, 60, 40, 900, 900); cells("beyond the grid", grid);
for (var shift = 0; shift < 6; shift++) for (var precise = 0; precise < 2; precise++) {
    obj_box.x = 3 + shift * 0.5; obj_box.y = 7 + shift * 0.25; obj_wedge.x = 35 + shift * 0.5;
    mp_grid_clear_all(grid);
    mp_grid_add_instances(grid, obj_box, precise);
    mp_grid_add_instances(grid, obj_wedge.id, precise);
    cells("instances " + string(shift) + ", precise " + string(precise), grid);
}
var copy = ds_grid_create(8, 6);
mp_grid_to_ds_grid(grid, copy);
tell("as a ds_grid", ds_grid_get(copy, 0, 0), ds_grid_get(copy, 1, 1), ds_grid_get_sum(copy, 0, 0, 7, 5));
game_end();
