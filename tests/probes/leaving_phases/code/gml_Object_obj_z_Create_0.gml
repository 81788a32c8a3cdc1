alarm[0] = 1; alarm[1] = 1;
