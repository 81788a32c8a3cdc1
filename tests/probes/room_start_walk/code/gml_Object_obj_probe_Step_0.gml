flush("events");
game_end();
