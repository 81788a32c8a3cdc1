note("user-probe");
