frame++;
for (var i = 0; i < array_length(cases); i++) {
    var read = cases[i].read;
    array_push(cases[i].seen, read(layer_sequence_get_instance(cases[i].element).activeTracks[0]));
}
if (frame == 2) { layer_sequence_angle(turned, 90); layer_sequence_xscale(turned, 2); }
if (frame < 7) exit;
for (var i = 0; i < array_length(cases); i++) say(cases[i].label, cases[i].seen);
game_end();
