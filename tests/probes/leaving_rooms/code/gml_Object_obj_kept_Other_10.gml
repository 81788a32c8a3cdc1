note("user-kept");
