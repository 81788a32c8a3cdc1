phase("end");
