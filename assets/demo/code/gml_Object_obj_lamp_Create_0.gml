image_speed = 0;
