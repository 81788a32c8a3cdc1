note("base-cleanup");
