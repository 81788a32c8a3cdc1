phases[0] = "begin"; phases[1] = "alarm"; phases[2] = "step"; phases[3] = "end"; phases[4] = "draw"; phases[5] = "gui"; phases[6] = "none";
turn = 0; age = 0; gone = id; alarm[0] = 1;
var a = make(obj_a, 7, 0, "a");
with (a) { list[0] = 4; instance_destroy(); }
global.a = a;
attempt("read", function() { var a = global.a; return [a.x, a.tag, a.list[0], a.alarm[0], real(a.object_index) == real(obj_a), a.bbox_right]; });
tell("by name", variable_instance_exists(a, "tag"), variable_instance_get(a, "tag"));
attempt("write", function() { global.a.tag = "b"; return global.a.tag; });
attempt("write a built-in", function() { global.a.x = 1; return global.a.x; });
attempt("add", function() { global.a.x += 1; return global.a.x; });
attempt("write an element", function() { global.a.list[0] = 5; return global.a.list[0]; });
attempt("set by name", function() { variable_instance_set(global.a, "tag", "c"); return global.a.tag; });
attempt("through the object", function() { return obj_a.x; });
attempt("write through the object", function() { obj_a.x = 3; return "fine"; });
attempt("names", function() { return array_length(variable_instance_get_names(global.a)); });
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
