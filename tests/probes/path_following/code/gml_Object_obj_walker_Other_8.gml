note("end", x, y, path_position, path_index >= 0);
if (obj_probe.again) path_start(pth_loop, 2, 0, false);
