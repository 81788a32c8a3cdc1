note("create", x);
