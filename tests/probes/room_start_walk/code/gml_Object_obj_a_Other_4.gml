note("start-" + tag);
if (tag == "first") { make(obj_a, 0, 0, "deep", 10); make(obj_a, 0, 0, "near", -10); }
if (tag == "deep") make(obj_a, 0, 0, "deeper", 20);
