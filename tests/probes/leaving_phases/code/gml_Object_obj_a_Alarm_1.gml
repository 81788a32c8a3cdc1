phase("alarm1");
