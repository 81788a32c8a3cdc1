// The actions that make particles, and those that draw lives and health.
action_partsyst_create(5);
action_parttype_create(0, pt_shape_pixel, -1, 1, 1, 0);
action_parttype_life(0, 3, 3); action_parttype_speed(0, 0, 0, 0, 0, 0); action_parttype_gravity(0, 0, 270); action_parttype_colour(0, 0, c_red, c_red, 1, 1);
action_parttype_create_old(1, pt_shape_pixel, 1, 1, c_red, c_red);
action_parttype_life(1, 2, 2);
action_parttype_secondary(0, 1, 0, 1, 2);
action_partemit_create(0, 0, 200, 210, 200, 210);
action_partemit_burst(0, 0, 4);
frame = 0;
