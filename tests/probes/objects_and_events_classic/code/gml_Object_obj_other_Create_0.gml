note("other-create", x, speed, image_index, solid, visible, persistent, depth, alarm[0]);
