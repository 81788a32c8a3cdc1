score += 10;
burst(x, y, c_yellow);
audio_play_sound(snd_catch, 1, false);
instance_destroy();
