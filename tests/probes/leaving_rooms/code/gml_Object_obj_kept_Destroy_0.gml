note("destroy-kept");
