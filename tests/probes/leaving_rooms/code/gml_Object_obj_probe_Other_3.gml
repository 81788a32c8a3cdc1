flush("game end");
