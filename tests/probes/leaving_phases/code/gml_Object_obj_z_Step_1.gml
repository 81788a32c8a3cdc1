phase("begin");
