hits = 0;
direction = random(360);
speed = random_range(1, 3);
