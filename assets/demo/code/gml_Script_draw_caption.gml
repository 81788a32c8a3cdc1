/// draw_caption(x, y, text, scale, colour): text with a shadow, at a place on the screen
var left = view_xview[0] + argument0;
draw_set_font(fnt_small);
draw_set_colour(make_colour_rgb(20, 16, 40));
draw_text_transformed(left + 1, argument1 + 1, argument2, argument3, argument3, 0);
draw_set_colour(argument4);
draw_text_transformed(left, argument1, argument2, argument3, argument3, 0);
