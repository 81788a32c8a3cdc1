note("user-" + tag);
