if (hits++ == 0) tell("ball's contact", obj_probe.frame, phy_collision_points, coarse(phy_collision_x[0]), coarse(phy_collision_y[0]), coarse(phy_col_normal_x[0]), coarse(phy_col_normal_y[0]));
