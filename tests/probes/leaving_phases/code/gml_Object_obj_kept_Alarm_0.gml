phase("alarm0");
