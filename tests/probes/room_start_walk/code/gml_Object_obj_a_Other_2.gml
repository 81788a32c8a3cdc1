note("game-" + tag);
if (tag == "first") make(obj_a, 0, 0, "by-game-start");
