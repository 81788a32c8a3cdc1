if (global.traced) { flush("frame " + string(frame)); note("begin"); }
frame++;
alarm[0] = 1;
