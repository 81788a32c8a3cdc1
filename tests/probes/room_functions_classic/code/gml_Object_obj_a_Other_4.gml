note("start", x);
