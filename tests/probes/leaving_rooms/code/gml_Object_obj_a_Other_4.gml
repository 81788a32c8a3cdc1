note("start-" + tag);
