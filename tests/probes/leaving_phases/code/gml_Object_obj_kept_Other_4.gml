x = -50; alarm[0] = 1; alarm[1] = 1; phase("start");
