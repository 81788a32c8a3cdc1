if (frame mod 4 == 0) with (collision_line(0, 25, 90, 30, obj_a, false, true)) note("line-" + tag);
