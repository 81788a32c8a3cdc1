x = xstart + round(3 * sin(global.tick / 31 + xstart));
y = ystart + round(2 * sin(global.tick / 17 + xstart));
