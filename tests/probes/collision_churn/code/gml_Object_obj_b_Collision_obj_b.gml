note(tag + other.tag);
if (obj_probe.frame > 10 && roll(4) == 0) x = roll(90);
