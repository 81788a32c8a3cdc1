look("end");
