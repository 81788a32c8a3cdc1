hspeed = 0.01; alarm[0] = 1; alarm[1] = 1;
