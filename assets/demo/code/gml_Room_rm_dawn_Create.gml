lay_out(5, "   *            *   ");
lay_out(7, " *     *    *      *");
lay_out(8, "  L   L  P   L   L  ");
lay_out(9, "####################");
lay_out(10, "####################");
with (obj_lamp) image_index = 1;
obj_night.darkness = 0.1;
