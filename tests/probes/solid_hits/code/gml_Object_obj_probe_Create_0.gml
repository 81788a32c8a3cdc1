frame = 0;
trial = -1;
