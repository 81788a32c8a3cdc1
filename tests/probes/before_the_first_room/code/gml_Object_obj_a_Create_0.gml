note("create");
