note("begin"); if (frame == 1) alarm[0] = 1;
