counts("in the room");
flush("events");
game_end();
