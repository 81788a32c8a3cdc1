phase("draw");
