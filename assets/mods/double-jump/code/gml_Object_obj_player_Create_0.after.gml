spare_jumps = 1;
