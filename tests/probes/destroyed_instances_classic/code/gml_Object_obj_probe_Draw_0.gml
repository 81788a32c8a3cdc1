look("draw");
