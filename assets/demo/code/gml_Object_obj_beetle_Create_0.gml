image_speed = 0.15;
image_xscale = -1;
