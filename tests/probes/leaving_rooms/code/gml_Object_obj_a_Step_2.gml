note("endstep-" + tag);
