// What Studio 1.4 makes of a string where a number belongs. It has no try, so none of these throws.
say("digits", abs(v("2")));
draw_set_colour(255);
draw_set_colour(v("name"));
say("word for a colour", draw_get_colour());
draw_set_font(v("name"));
say("word for a font", "goes on");
game_end();
