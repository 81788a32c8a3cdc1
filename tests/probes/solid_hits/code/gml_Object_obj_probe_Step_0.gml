if (trial == 10) obj_ball.x += 5;
