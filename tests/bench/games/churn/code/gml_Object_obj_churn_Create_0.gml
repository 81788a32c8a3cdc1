kept = array_create(500, 0);
turn = 0;
