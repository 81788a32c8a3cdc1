note(tag + other.tag);
if (obj_probe.frame > 20 && roll(9) == 0) with (other) instance_destroy();
if (obj_probe.frame > 30 && roll(9) == 0) instance_deactivate_object(other.id);
