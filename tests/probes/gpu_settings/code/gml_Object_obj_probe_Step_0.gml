var world = matrix_get(matrix_world);
if (frame == 1) say("world matrix in the next Step", world[12]);
