draw_set_halign(fa_center);
draw_caption(160, 56, "Every lamp is lit!", 2, make_colour_rgb(255, 230, 109));
draw_caption(160, 82, "Score " + string(score), 1, c_white);
draw_caption(160, 164, "Press Enter", 1, make_colour_rgb(255, 217, 168));
