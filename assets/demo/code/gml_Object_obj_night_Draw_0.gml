// The night is a grey sheet with holes where the lights are, taken away from the picture.
if (!surface_exists(shade)) shade = surface_create(view_wview[0], view_hview[0]);
var left = view_xview[0];
surface_set_target(shade);
draw_clear(merge_colour(c_black, make_colour_rgb(255, 240, 170), darkness));
with (obj_player) draw_glow(x - left, y - 8, light, c_black, 1);
with (obj_firefly) draw_glow(x - left, y, 0.6, c_black, 0.8);
with (obj_lamp) draw_glow(x - left, y - 26, 0.5 + 1.5 * image_index, c_black, 1);
surface_reset_target();
draw_set_blend_mode_ext(bm_zero, bm_inv_src_colour);
draw_set_colour_write_enable(true, true, true, false);
draw_surface(shade, left, 0);
draw_set_colour_write_enable(true, true, true, true);

draw_set_blend_mode(bm_add);
with (obj_player) draw_glow(x + 5 * image_xscale, y - 7, light * 0.35, c_orange, 0.45);
with (obj_firefly) draw_glow(x, y, 0.25, c_yellow, 0.4 + 0.15 * sin(global.tick / 9 + xstart));
with (obj_lamp) draw_glow(x, y - 26, 0.8, c_orange, 0.6 * image_index);
draw_set_blend_mode(bm_normal);
