note("create-b");
