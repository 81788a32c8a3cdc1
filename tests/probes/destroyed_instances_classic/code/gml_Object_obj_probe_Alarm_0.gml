look("alarm");
