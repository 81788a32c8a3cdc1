phase("boundary");
