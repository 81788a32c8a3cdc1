if (++frame == 120) game_end();
