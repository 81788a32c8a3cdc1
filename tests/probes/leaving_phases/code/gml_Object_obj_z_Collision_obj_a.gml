phase("collision");
