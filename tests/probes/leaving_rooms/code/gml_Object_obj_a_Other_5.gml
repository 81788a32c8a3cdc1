note("end-" + tag);
if (obj_probe.frame == 6) make(obj_kept, 0, 0, "from-room-end");
