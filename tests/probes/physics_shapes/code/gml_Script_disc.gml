var fixture = physics_fixture_create();
physics_fixture_set_circle_shape(fixture, 8);
return fixture;
