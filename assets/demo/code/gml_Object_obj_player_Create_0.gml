run_speed = 1.6;
jump_speed = 4.6;
weight = 0.24;
light = 1.6;

fall_speed = 0;
on_ground = false;
wants_jump = false;
// Steps left in which a jump still counts after running off an edge.
grace = 0;
blinking = 0;
safe_x = x;
safe_y = y;
image_speed = 0;
