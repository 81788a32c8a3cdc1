frame++;
if (frame <= 6) {
    with (obj_actor) { note([x, visible, image_xscale, image_blend, image_alpha]); x += 1000; }
}
if (frame == 6) layer_destroy("Assets");
with (obj_film) note(image_index);
if (frame == 7) instance_create_layer(0, 0, "Instances", obj_film);
if (frame == 13) obj_film.image_speed = 0.75;
if (frame == 16) { obj_film.image_index = 1.5; obj_film.image_speed = -1; }
if (frame == 21) { instance_destroy(obj_film); picture = layer_sprite_create("Instances", 0, 0, spr_film); }
if (frame > 21 && frame < 29) note(floor(layer_sprite_get_index(picture)));
if (frame == 29) layer_sprite_destroy(picture);
if (frame == 30) film = layer_sequence_create("Instances", 0, 0, seq_film);
if (frame > 30) { var track = layer_sequence_get_instance(film).activeTracks[0]; note([track.xorigin, track.matrix[12]]); }
flush("frame " + string(frame));
if (frame == 32) game_end();
