note(obj_ball.x, obj_ball.y, obj_wall.x);
if (frame++ mod 5 != 0) exit;
flush("trial " + string(trial++));
with (obj_wall) { x = 50; speed = 0; solid = other.trial < 13 || other.trial > 14; }
with (obj_ball) {
    path_end();
    x = 35; y = 40; hspeed = 5; vspeed = 1; solid = other.trial == 13;
    if (other.trial == 8 || other.trial == 9) { speed = 0; path_start(pth_line, 5, 0, false); }
    if (other.trial == 10) speed = 0;
    if (other.trial == 11) { speed = 0; obj_wall.hspeed = -5; }
    if (other.trial == 16) { x = 48; speed = 0; }
    if (other.trial == 17) { x = 48; hspeed = -4; }
}
if (trial == 18) game_end();
