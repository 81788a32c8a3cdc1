draw_set_halign(fa_center);
draw_caption(160, 18, "Lantern", 4, make_colour_rgb(255, 230, 109));
draw_caption(160, 60, "Catch the fireflies, light the lamps", 1, c_white);
if (global.tick mod 60 < 45) draw_caption(160, 82, "Press Enter", 1, make_colour_rgb(255, 217, 168));
draw_caption(160, 164, "Arrows: run   Space: jump   F1: look inside", 1, make_colour_rgb(185, 176, 238));
