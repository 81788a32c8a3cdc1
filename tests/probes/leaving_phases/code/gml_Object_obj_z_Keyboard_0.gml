phase("key");
