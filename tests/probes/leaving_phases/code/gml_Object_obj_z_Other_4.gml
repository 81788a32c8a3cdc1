phase("start");
