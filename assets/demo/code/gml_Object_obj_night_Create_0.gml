darkness = 0.45;
shade = -1;
global.tick = 0;
