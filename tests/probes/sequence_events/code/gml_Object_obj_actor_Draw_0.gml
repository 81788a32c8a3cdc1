note("actor-draw");
