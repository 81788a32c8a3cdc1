note("base-hit", event_number == real(obj_other));
