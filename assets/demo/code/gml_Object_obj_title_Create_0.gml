if (!audio_is_playing(snd_night)) audio_play_sound(snd_night, 10, true);
