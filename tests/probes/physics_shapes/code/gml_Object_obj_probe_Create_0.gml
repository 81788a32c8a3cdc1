frame = 0;
physics_world_create(0.1);
physics_world_update_speed(120);
physics_world_update_iterations(8);
var fixture = physics_fixture_create();
physics_fixture_set_edge_shape(fixture, -30, 0, 30, 0); bound(fixture, 0, 30, 0);
fixture = physics_fixture_create();
physics_fixture_set_chain_shape(fixture, false);
physics_fixture_add_point(fixture, -30, 0); physics_fixture_add_point(fixture, 0, 0); physics_fixture_add_point(fixture, 30, 0); bound(fixture, 110, 35, 0);
bodies[0] = bound(disc(), 0, 0, 1);
bodies[1] = bound(disc(), 100, 0, 1);
fixture = disc(); physics_fixture_set_awake(fixture, false); bodies[2] = bound(fixture, 200, 0, 1);
fixture = disc(); physics_fixture_set_kinematic(fixture); bodies[3] = bound(fixture, 300, 0, 0); bodies[3].phy_speed_x = 0.5;
fixture = physics_fixture_create(); physics_fixture_set_polygon_shape(fixture);
physics_fixture_add_point(fixture, 0, 0); physics_fixture_add_point(fixture, 30, 0); physics_fixture_add_point(fixture, 0, 15);
bodies[4] = bound(fixture, 400, 0, 2);
with (bodies[4]) {
    tell("triangle", phy_mass, phy_com_x, phy_com_y);
    physics_set_density(part, 4); physics_set_friction(part, 0.75); physics_set_restitution(part, 0.25);
    tell("changed", physics_get_density(part), physics_get_friction(part), physics_get_restitution(part), phy_mass);
}
var hub = bound(disc(), 500, 0, 0);
bodies[5] = bound(disc(), 500, 0, 1);
motor = physics_joint_revolute_create(hub, bodies[5], 500, 0, 0, 0, false, 1000, 2, false, false);
physics_joint_enable_motor(motor, true);
