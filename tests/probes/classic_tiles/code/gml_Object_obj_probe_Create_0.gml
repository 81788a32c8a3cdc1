// Tiles that are added while the game runs.
var back = background_create_colour(64, 64, c_red), second = background_create_colour(32, 32, c_blue);
var a = tile_add(back, 16, 8, 16, 24, 100, 50, 1000), b = tile_add(back, 0, 0, 8, 8, 0, 0, 1000), c = tile_add(back, 0, 0, 8, 8, 20, 20, 5);
say("new", join(tile_get_background(a) == back, tile_get_left(a), tile_get_top(a), tile_get_width(a), tile_get_height(a), tile_get_x(a), tile_get_y(a), tile_get_xscale(a), tile_get_yscale(a), tile_get_blend(a), tile_get_alpha(a), tile_get_visible(a)));
tile_set_background(a, second); tile_set_region(a, 1, 2, 3, 4); tile_set_position(a, 7.5, 9); tile_set_scale(a, 2, -1); tile_set_blend(a, c_lime); tile_set_alpha(a, 0.25); tile_set_visible(a, false);
say("set", join(tile_get_background(a) == second, tile_get_left(a), tile_get_top(a), tile_get_width(a), tile_get_height(a), tile_get_x(a), tile_get_y(a), tile_get_xscale(a), tile_get_yscale(a), tile_get_blend(a), tile_get_alpha(a), tile_get_visible(a)));
say("count", join(tile_get_count(), array_length_1d(tile_get_ids()), array_length_1d(tile_get_ids_at_depth(1000)), tile_get_id(0) - a));
tile_layer_hide(1000);
say("hidden", join(tile_get_visible(a), tile_get_visible(b), tile_get_visible(c)));
tile_layer_show(1000);
say("shown", join(tile_get_visible(a), tile_get_visible(b)));
tile_layer_shift(1000, 3, 4);
say("shifted", join(tile_get_x(b), tile_get_y(b), tile_get_x(c)));
tile_layer_depth(1000, 70); tile_set_depth(c, 6.7);
say("depths", join(tile_get_depth(a), tile_get_depth(b), tile_get_depth(c)));
say("found", join(tile_layer_find(70, 4, 5) == b, tile_layer_find(70, 11, 5)));
tile_delete(b);
say("deleted", join(tile_exists(b), tile_exists(a), tile_get_count()));
game_end();
