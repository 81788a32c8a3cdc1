frame = 0; global.seen = "";
edges[0] = -8; edges[1] = 0; edges[2] = 92; edges[3] = 100; edges[4] = 192; edges[5] = 200; edges[6] = 312; edges[7] = 320;
