if (++frame mod 20 != 0) exit;
motion("ball at " + string(frame), ball);
for (var i = 0; i < 8; i++) motion("body " + string(i) + " at " + string(frame), loose[i]);
if (frame == 20) {
    tell("joints", coarse(physics_joint_get_value(joint[1], phy_joint_angle)), coarse(physics_joint_get_value(joint[1], phy_joint_upper_angle_limit)), coarse(physics_joint_get_value(joint[2], phy_joint_translation)), coarse(physics_joint_get_value(joint[3], phy_joint_max_length)));
    physics_joint_delete(joint[0]);
}
if (frame == 40) physics_pause_enable(true);
if (frame == 60) game_end();
