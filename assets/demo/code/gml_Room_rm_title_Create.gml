lay_out(5, "                 *  ");
lay_out(6, "  *              L  ");
lay_out(7, "             *  ####");
lay_out(8, "### P  *     B #####");
lay_out(9, "####################");
lay_out(10, "####################");
with (obj_lamp) image_index = 1;
