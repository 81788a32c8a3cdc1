note("actor-create");
