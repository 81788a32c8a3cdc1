// Regions, disks and mixed kinds in grids.
try { say("copy regions", over([[0, 0, 1, 1, 1, 1], [1, 1, 0, 0, 0, 0], [-1, 0, 1, 1, 1, 0], [0, 0, 2, 2, -1, -1], [1, 1, 9, 9, 0, 0], [5, 5, 6, 6, 0, 0], [0, 0, 2, 2, 2, 2]], function(n) { var g = ds_grid_create(3, 3); ds_grid_set_grid_region(g, counting(), n[0], n[1], n[2], n[3], n[4], n[5]); return cells_of(g); })); } catch (_e) { failed("copy regions", _e); }
try { say("copy onto itself", over([[0, 0, 1, 1, 1, 1], [1, 1, 2, 2, 0, 0], [0, 0, 1, 2, 1, 0]], function(n) { var g = counting(); ds_grid_set_grid_region(g, g, n[0], n[1], n[2], n[3], n[4], n[5]); return cells_of(g); })); } catch (_e) { failed("copy onto itself", _e); }
try {
    var g = counting(), h = counting(); ds_grid_add_grid_region(g, g, 0, 0, 1, 2, 1, 0); ds_grid_multiply_grid_region(h, counting(), 1, 1, 2, 2, 0, 0);
    say("add and multiply grids", [cells_of(g), cells_of(h)]);
} catch (_e) { failed("add and multiply grids", _e); }
try { say("regions", over([[2, 2, 1, 0], [-5, -5, 0, 0], [0.6, 0.6, 1.6, 1.6], [3, 0, 5, 2], [-3, 0, -1, 2]], function(n) { var g = counting(); ds_grid_set_region(g, n[0], n[1], n[2], n[3], 0); ds_grid_add_region(g, n[0], n[1], n[2], n[3], 3); ds_grid_multiply_region(g, n[0], n[1], n[2], n[3], -1); return cells_of(g); })); } catch (_e) { failed("regions", _e); }
try { say("disks", over([[1, 1, 0], [1, 1, 1], [1, 1, 1.5], [0.5, 0.5, 0.8], [-1, 1, 1], [1, 1, -1]], function(n) { var g = counting(); ds_grid_set_disk(g, n[0], n[1], n[2], 0); ds_grid_add_disk(g, n[0], n[1], n[2], 3); ds_grid_multiply_disk(g, n[0], n[1], n[2], -1); return cells_of(g); })); } catch (_e) { failed("disks", _e); }
try { say("disk statistics", over([[1, 1, 1], [0, 0, 1.2], [9, 9, 1]], function(n) { var g = counting(); return [ds_grid_get_disk_sum(g, n[0], n[1], n[2]), ds_grid_get_disk_mean(g, n[0], n[1], n[2]), ds_grid_get_disk_min(g, n[0], n[1], n[2]), ds_grid_get_disk_max(g, n[0], n[1], n[2])]; })); } catch (_e) { failed("disk statistics", _e); }
try { say("statistics of kinds", over([["a", 1, 2], [1, "a", 2], [1, 2, "a"], ["b", "a", "c"], [1, "5", 2], [1, undefined, 2], [int64(4), true, 2]], function(n) { var g = ds_grid_create(3, 1); for (var i = 0; i < 3; i++) g[# i, 0] = n[i]; return over([ds_grid_get_sum, ds_grid_get_mean, ds_grid_get_min, ds_grid_get_max], method({g: g}, function(f) { return f(g, 0, 0, 2, 0); })); })); } catch (_e) { failed("statistics of kinds", _e); }
try { say("add kinds", over([[1, "a"], ["a", 1], ["a", "b"], [undefined, 1], [1, undefined], [int64(1), int64(2)], [true, true], [1, "2"]], function(n) { var g = ds_grid_create(1, 1); g[# 0, 0] = n[0]; ds_grid_add(g, 0, 0, n[1]); return g[# 0, 0]; })); } catch (_e) { failed("add kinds", _e); }
try { say("multiply kinds", over([[2, "a"], ["a", 2], [undefined, 2], [int64(3), int64(2)], [2, "2"]], function(n) { var g = ds_grid_create(1, 1); g[# 0, 0] = n[0]; ds_grid_multiply(g, 0, 0, n[1]); return g[# 0, 0]; })); } catch (_e) { failed("multiply kinds", _e); }
try {
    var g = counting();
    say("outside", [ds_grid_get(g, 3, 0), ds_grid_get(g, -1, 0), ds_grid_get(g, -0.5, 1.9), ds_grid_set(g, 3, 0, 1), ds_grid_add(g, 3, 0, 1)]);
} catch (_e) { failed("outside", _e); }
try {
    var g = ds_grid_create(3, 3); g[# 2, 0] = 1; g[# 0, 2] = 1;
    say("search order", [ds_grid_value_x(g, 0, 0, 2, 2, 1), ds_grid_value_y(g, 2, 2, 0, 0, 1), ds_grid_value_disk_x(g, 1, 1, 2, 1), ds_grid_value_disk_y(g, 1, 1, 2, 1), ds_grid_value_exists(g, 0, 0, 2, 2, "1"), ds_grid_value_disk_exists(g, 1, 1, 2, true)]);
} catch (_e) { failed("search order", _e); }
try { say("sizes", over([[0, 0], [0, 2], [2.9, 1], [-1, 2]], function(n) { var g = ds_grid_create(n[0], n[1]); return [ds_grid_width(g), ds_grid_height(g)]; })); } catch (_e) { failed("sizes", _e); }
try { say("resize", over([[2, 4], [0, 0], [-1, 2]], function(n) { var g = counting(); ds_grid_resize(g, n[0], n[1]); return cells_of(g); })); } catch (_e) { failed("resize", _e); }
try { say("sort ties", over([true, false], function(up) { var g = ds_grid_create(2, 12), r = []; for (var i = 0; i < 12; i++) { g[# 0, i] = i mod 3; g[# 1, i] = i; } ds_grid_sort(g, 0, up); for (i = 0; i < 12; i++) r[i] = g[# 1, i]; return r; })); } catch (_e) { failed("sort ties", _e); }
try {
    var g = ds_grid_create(1, 4); g[# 0, 0] = "b"; g[# 0, 1] = 2; g[# 0, 2] = "a"; g[# 0, 3] = 1; ds_grid_sort(g, 0, true);
    say("sort kinds", cells_of(g));
} catch (_e) { failed("sort kinds", _e); }
try {
    var g = counting(); ds_grid_sort(g, 5, false);
    say("sort outside", cells_of(g));
} catch (_e) { failed("sort outside", _e); }
try {
    random_set_seed(3); var g = counting(); ds_grid_shuffle(g);
    say("shuffle", [cells_of(g), irandom(1000)]);
} catch (_e) { failed("shuffle", _e); }
try {
    var g = ds_grid_create(1, 1), h = counting(); ds_grid_copy(g, h); ds_grid_clear(h, "a");
    say("copy and clear", [cells_of(g), cells_of(h)]);
} catch (_e) { failed("copy and clear", _e); }
show_debug_message("> end");
game_end();
