if (image_index == 0) {
    image_index = 1;
    score += 100;
    burst(x, y - 26, c_yellow);
    audio_play_sound(snd_lamp, 1, false);
    alarm[0] = 70;
}
