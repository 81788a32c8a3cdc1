note("no health", health);
