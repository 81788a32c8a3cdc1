var t = argument1;
tell(argument0, tile_get_x(t), tile_get_y(t), tile_get_left(t), tile_get_top(t), tile_get_width(t), tile_get_height(t), tile_get_depth(t), tile_get_xscale(t), tile_get_yscale(t), tile_get_visible(t), tile_get_blend(t), tile_get_alpha(t), tile_get_background(t) == bg_tiles);
