if (variable_instance_exists(id, "tag")) note("start-kept-" + tag); else note("start-kept-unmade");
