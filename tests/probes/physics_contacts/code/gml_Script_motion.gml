with (argument1) tell(argument0, coarse(phy_position_x), coarse(phy_position_y), coarse(phy_rotation), coarse(phy_linear_velocity_x), coarse(phy_linear_velocity_y), coarse(x), coarse(image_angle));
