note("base-destroy");
