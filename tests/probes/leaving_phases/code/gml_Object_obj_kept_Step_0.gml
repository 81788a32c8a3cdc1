phase("step");
