note("base-alarm", alarm[3]);
