frame = 0;
