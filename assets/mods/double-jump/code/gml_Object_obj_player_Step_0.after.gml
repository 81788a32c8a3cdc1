// The game leaves wants_jump set if it could not jump.
if (on_ground) spare_jumps = 1;
if (wants_jump && spare_jumps > 0) {
    spare_jumps -= 1;
    fall_speed = -jump_speed;
    burst(x, y, c_aqua);
    audio_play_sound(snd_jump, 1, false);
}
