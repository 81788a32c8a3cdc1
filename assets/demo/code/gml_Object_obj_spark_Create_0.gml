motion_set(random(360), random_range(0.5, 2));
gravity = 0.05;
