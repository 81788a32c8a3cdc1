look("step"); alarm[0] = 1;
