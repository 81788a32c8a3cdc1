/// hurt_player(): costs a life, and sends the player back to safe ground
with (obj_player) {
    burst(x, y - 8, c_red);
    audio_play_sound(snd_hurt, 1, false);
    x = safe_x;
    y = safe_y;
    fall_speed = 0;
    blinking = 90;
}
lives -= 1;
if (lives <= 0) room_goto(rm_title);
