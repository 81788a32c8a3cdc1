note("actor-destroy");
