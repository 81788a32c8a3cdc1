tag = global.tag; note("create-kept-" + tag);
make(obj_a, 0, 0, "inner");
event_user(0);
