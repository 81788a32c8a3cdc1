if (age++ == 1) trial = 0;
