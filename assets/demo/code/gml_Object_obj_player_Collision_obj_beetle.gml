if (fall_speed > 1) {
    fall_speed = -3.5;
    score += 25;
    burst(other.x, other.y - 4, c_fuchsia);
    audio_play_sound(snd_stomp, 1, false);
    with (other) instance_destroy();
} else if (blinking == 0 && instance_exists(obj_hud)) {
    hurt_player();
}
