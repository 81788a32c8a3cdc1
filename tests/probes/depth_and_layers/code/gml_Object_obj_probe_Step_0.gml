tell("frame " + string(frame), global.drawn, where(a), where(m));
global.drawn = "";
switch (++frame) {
case 1: a.depth = 0; break;
case 2: b.depth = 0; break;
case 3: m.depth = 0.5; tell("at once", where(m)); break;
case 4: m.depth = 7; tell("at once", where(m), layer_has_instance("Middle", m)); break;
case 5: m.depth = 0; break;
case 6: a.layer = layer_get_id("Middle"); tell("a on the layer", a.depth); break;
case 7: n.depth = 9; n.depth = 0; break;
case 8: n.depth = 9; layer_add_instance("Middle", n); tell("depth, then layer", n.depth); break;
case 9: layer_depth("Middle", -30); tell("layer moved", n.depth, a.depth); break;
case 10: n.depth = -30.5; break;
case 11: with (m) with (instance_copy(false)) tag = "M"; with (a) with (instance_copy(false)) tag = "A"; break;
case 12: attempt("beside a depth", function() { with (m) with (instance_create_layer(0, 0, layer, obj_a)) { tag = "z"; return depth; } }); break;
case 13: attempt("no such layer", function() { return instance_create_layer(0, 0, "None", obj_a) == noone; }); break;
case 14: attempt("layer set to nothing", function() { a.layer = -1; return where(a); }); break;
case 15: layer_destroy("Middle"); tell("layer destroyed", instance_number(obj_a)); break;
case 16: game_end();
}
