hspeed = 0.01;
