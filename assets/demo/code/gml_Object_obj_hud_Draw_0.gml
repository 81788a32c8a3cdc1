for (var i = 0; i < lives; i++) draw_sprite(spr_heart, 0, view_xview[0] + 6 + 9 * i, 7);
draw_set_halign(fa_right);
draw_caption(314, 5, "Score " + string(score), 1, c_white);
