phases[0] = "begin"; phases[1] = "alarm"; phases[2] = "step"; phases[3] = "end"; phases[4] = "draw"; phases[5] = "gui"; phases[6] = "none";
turn = 0; age = 0; gone = id; alarm[0] = 1;
var a = make(obj_a, 7, 0, "a");
with (a) { list[0] = 4; instance_destroy(); }
global.a = a;
tell("tests", position_meeting(9, 2, a), collision_point(9, 2, a, false, false) != noone, distance_to_object(a), instance_number(a));
var b = make(obj_a, 7, 0, "b");
instance_deactivate_object(b);
tell("deactivated", b.x, variable_instance_exists(b, "tag"), variable_instance_get(b, "tag"), position_meeting(9, 2, b), distance_to_object(b));
instance_destroy(b);
instance_activate_object(b);
tell("destroyed while deactivated", instance_exists(b));
instance_destroy(b);
var c = make(obj_a, 7, 0, "c");
with (c) { instance_deactivate_object(id); instance_destroy(); }
instance_activate_object(c);
tell("destroys itself while deactivated", instance_exists(c));
instance_destroy(c);
