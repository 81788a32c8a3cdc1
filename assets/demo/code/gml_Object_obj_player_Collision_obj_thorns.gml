if (blinking == 0) hurt_player();
