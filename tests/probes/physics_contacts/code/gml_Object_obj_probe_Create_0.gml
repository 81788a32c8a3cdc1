frame = 0;
physics_world_create(0.1);
physics_world_gravity(0, 20);
ground = make(obj_floor, 100, 100, "floor"); ground.hits = 0; give_fixture(ground, 60, 0);
ball = make(obj_ball, 100, 70, "ball"); ball.hits = 0; bound = give_fixture(ball, 8, 0.5);
with (ball) tell("ball", phy_mass, phy_inertia, phy_com_x, physics_get_density(other.bound), physics_get_friction(other.bound), physics_get_restitution(other.bound), phy_linear_damping, phy_dynamic, physics_test_overlap(100, 95, 0, obj_floor), physics_test_overlap(100, 50, 0, obj_floor));
for (var i = 0; i < 8; i++) { loose[i] = make(obj_ball, 300 + i * 100, 0, "loose"); loose[i].hits = 0; give_fixture(loose[i], 8, 1); }
with (loose[0]) physics_apply_impulse(x, y - 4, 3, 0);
with (loose[1]) { phy_rotation = 90; physics_apply_local_impulse(0, 0, 5, 0); physics_apply_angular_impulse(1); }
with (loose[2]) { physics_apply_force(x, y, 100, -100); physics_apply_torque(20); physics_apply_local_force(2, 0, 0, 30); }
with (loose[3]) { physics_mass_properties(4, 0, 0, 2); phy_speed_x = 1; phy_fixed_rotation = true; tell("mass set", phy_mass, phy_linear_velocity_x, phy_speed); }
for (var i = 4; i < 8; i++) { pin[i] = make(obj_floor, 300 + i * 100 - 30, -30, "pin"); pin[i].hits = 1; give_fixture(pin[i], 2, 0); }
joint[0] = physics_joint_distance_create(pin[4], loose[4], pin[4].x, -30, loose[4].x, 0, false);
joint[1] = physics_joint_revolute_create(pin[5], loose[5], pin[5].x, -30, -20, 20, true, 0, 0, false, false);
joint[2] = physics_joint_prismatic_create(pin[6], loose[6], pin[6].x, -30, 1, 1, 0, 10, true, 0, 0, false, false);
joint[3] = physics_joint_rope_create(pin[7], loose[7], pin[7].x, -30, loose[7].x, 0, 50, false);
