note("destroy-" + tag);
