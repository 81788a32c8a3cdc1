note("draw" + string(x));
