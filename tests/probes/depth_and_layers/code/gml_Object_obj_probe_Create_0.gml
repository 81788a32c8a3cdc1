frame = 0;
global.drawn = "";
a = make(obj_a, 0, 0, "a", 5);
b = make(obj_a, 0, 0, "b", -5);
n = instance_create_layer(0, 0, "Middle", obj_a); n.tag = "n";
m = instance_create_layer(0, 0, "Middle", obj_a); m.tag = "m";
where = function(who) { return layer_exists(who.layer) ? string_copy(layer_get_name(who.layer), 1, 6) : real(who.layer); };
tell("made", where(a), where(n), a.depth, n.depth, array_length(layer_get_all()), array_length(layer_get_id_at_depth(5)), real(layer_get_id_at_depth(5)[0]) < 0);
with (instance_create_depth(0, 0, 2.7, obj_a)) { tell("fractional", depth); depth = -2.7; tell("assigned", depth); instance_destroy(); }
