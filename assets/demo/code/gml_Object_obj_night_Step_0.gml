global.tick += 1;
