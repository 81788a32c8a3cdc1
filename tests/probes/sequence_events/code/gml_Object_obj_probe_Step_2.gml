if (global.traced) note("end");
