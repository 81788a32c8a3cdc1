note("begin");
