if (tag == "first" || tag == "by-animation") note("animation-" + tag);
if (tag == "first" && instance_number(obj_a) < 8) make(obj_a, 0, 0, "by-animation");
