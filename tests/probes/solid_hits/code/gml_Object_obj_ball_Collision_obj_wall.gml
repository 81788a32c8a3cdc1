note("hit", x, y, other.x, xprevious);
switch (obj_probe.trial) {
case 1: hspeed = 0; break;
case 2: hspeed = -hspeed; break;
case 3: move_contact_solid(direction, 8); hspeed = 0; break;
case 4: move_contact_solid(direction, 8); break;
case 5: move_bounce_solid(false); break;
case 6: x -= 20; break;
case 7: other.solid = false; break;
case 9: path_speed = -path_speed; break;
case 12: y -= 1; hspeed = 1; break;
case 14: solid = true; break;
case 15: move_bounce_solid(true); break;
}
