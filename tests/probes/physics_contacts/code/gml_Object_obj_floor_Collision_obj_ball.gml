if (hits++ == 0) tell("floor's contact", obj_probe.frame, phy_collision_points, coarse(phy_col_normal_x[0]), coarse(phy_col_normal_y[0]));
