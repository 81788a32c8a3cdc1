/// bound(fixture, x, y, density): a new instance with that fixture
var made = make(obj_body, argument1, argument2, "body");
physics_fixture_set_density(argument0, argument3);
physics_fixture_set_collision_group(argument0, 1);
physics_fixture_set_restitution(argument0, 0);
made.part = physics_fixture_bind(argument0, made);
physics_fixture_delete(argument0);
return made;
