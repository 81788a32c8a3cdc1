look("begin");
