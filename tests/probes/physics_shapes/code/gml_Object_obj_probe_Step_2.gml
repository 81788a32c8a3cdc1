if (++frame mod 60 != 0) exit;
for (var i = 0; i < 6; i++) with (bodies[i]) note(round(x), round(y + 0.25), round(phy_rotation), phy_kinematic);
flush("frame " + string(frame));
physics_remove_fixture(bodies[0], bodies[0].part);
physics_joint_set_value(motor, phy_joint_motor_speed, -1);
if (frame == 120) game_end();
