frame++;
if (frame mod 10 == 0) { state("flight " + string(frame)); tell("at", fine(x), fine(y)); }
if (frame == 60) { gravity = 0; friction = 0.9; }
if (frame == 80) { speed = -3; friction = -0.1; }
if (frame == 100) { speed = 0; }
if (frame == 110) { friction = 0; gravity = 0.2; gravity_direction = 270; vspeed = -3; }
if (frame == 150) { gravity_direction = -45; tell("gravity_direction", gravity_direction); image_angle = 400; tell("image_angle", image_angle); game_end(); }
