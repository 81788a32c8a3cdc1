if (global.traced) note("alarm");
