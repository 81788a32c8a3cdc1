make(obj_a, 0, 0, "by-room-code");
