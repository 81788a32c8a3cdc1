if (global.traced) {
    note("step");
    with (obj_actor) note([visible, in_sequence, x, layer == other.stage]);
}
if (frame == 6) layer_sequence_play(element);
if (frame == 7) layer_sequence_pause(element);
if (frame == 9) layer_sequence_headpos(element, 2);
if (frame == 11) layer_sequence_destroy(element);
if (frame == 12) {
    own = instance_create_depth(1, 1, 0, obj_actor);
    element = layer_sequence_create(stage, 100, 50, make(9, 0, [actor(0, 9, [numbers("position", 1, [[0, 1, 5, 0]])])]));
    sequence_instance_override_object(layer_sequence_get_instance(element), obj_actor, own);
}
if (frame == 13) note(own.sequence_instance.elementID == element);
if (frame == 14) layer_sequence_destroy(element);
if (frame == 15) {
    instance_destroy(own);
    var last = make(9, 0, [actor(0, 9, [])]);
    last.event_destroy = method(undefined, function() { note("seq-destroy"); });
    last.event_clean_up = method(undefined, function() { note("seq-clean"); });
    layer_sequence_create(layer_create(5, "doomed"), 0, 0, last);
}
if (frame == 17) { layer_destroy("doomed"); note("gone"); }
if (frame == 20) {
    global.traced = false;
    runs = [];
    for (var mode = 0; mode < 3; mode++) array_push(runs, marked(mode, 1, 1), marked(mode, 1, -1), marked(mode, 0.7, 1), marked(mode, 2, 1));
    array_push(runs, marked(0, -1, 1), marked(1, -1, 1));
}
if (frame < 30) exit;
for (var i = 0; i < array_length(runs); i++) say("messages " + string(i), global.heard[$ string(runs[i])], layer_sequence_get_headpos(runs[i]), layer_sequence_get_headdir(runs[i]), layer_sequence_is_finished(runs[i]));
game_end();
