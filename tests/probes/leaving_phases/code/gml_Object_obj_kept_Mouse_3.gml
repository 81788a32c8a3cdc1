phase("mouse");
