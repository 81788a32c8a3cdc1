tell("end steps", global.steps); global.steps = "";
survey("frame " + string(++frame));
switch (frame) {
case 1: instance_deactivate_object(k); instance_deactivate_object(a); instance_deactivate_object(b); survey("k, a, b off"); break;
case 2: instance_activate_all(); survey("all on"); break;
case 3: instance_deactivate_object(obj_a); survey("obj_a off"); break;
case 4: instance_activate_object(obj_kid); survey("kid on"); break;
case 5: instance_activate_object(d); instance_activate_object(c); instance_activate_object(a); survey("d, c, a on"); break;
case 6: instance_deactivate_object(d); instance_activate_object(d); survey("d off and on"); break;
case 7: e = make(obj_a, 0, 20, "e", 1); survey("e made"); break;
case 8: c.depth = -20; survey("c in front"); break;
case 9: f = make(obj_a, 0, 20, "f", -10); survey("f made"); break;
case 10: instance_deactivate_all(true); break;
case 11: instance_activate_object(obj_a); instance_deactivate_object(obj_a); survey("on and off"); break;
case 12: instance_deactivate_all(true); break;
case 13: instance_activate_all(); instance_deactivate_region(30, 0, 100, 9, true, true); survey("on, and a region off"); break;
case 14: instance_activate_all(); with (e) instance_destroy(); with (f) instance_destroy(); survey("on, and two destroyed"); break;
case 15: with (a) instance_change(obj_b, false); survey("a is a b"); break;
case 16: with (b) instance_change(obj_kid, false); survey("b is a kid"); break;
case 17: with (c) instance_change(obj_kid, false); survey("c is a kid"); break;
case 18: with (d) with (instance_copy(false)) tag = "D"; survey("d copied"); break;
case 19: instance_deactivate_object(k); break;
case 20: instance_activate_object(k); instance_destroy(obj_a); survey("k on, obj_a destroyed"); break;
case 21: instance_deactivate_all(true); break;
case 22: instance_activate_all(); instance_deactivate_all(true); survey("all on and off"); break;
case 23: instance_activate_all(); instance_deactivate_object(all); instance_activate_object(id); survey("off by the keyword"); break;
case 24: game_end();
}
