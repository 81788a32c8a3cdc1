tell("frame " + string(frame), place());
var c = view_camera[0];
switch (++frame) {
case 1: obj_a.x = 400.5; obj_a.y = 390; break;
case 2: obj_a.x = -20; obj_a.y = 200.9; break;
case 3: camera_set_view_speed(c, 2.5, 0); obj_a.x = 300; obj_a.y = 0; break;
case 5: camera_set_view_speed(c, -1, -1); camera_set_view_border(c, 100, 10.5); break;
case 6: camera_set_view_size(c, 700, 80); break;
case 7: camera_set_view_size(c, 100, 80); camera_set_view_target(c, obj_a.id); obj_a.y = 99; break;
case 8: instance_deactivate_object(obj_a); camera_set_view_pos(c, 1.25, -7); break;
case 9: instance_activate_all(); view_visible[0] = false; break;
case 10:
    view_visible[0] = true;
    camera_set_update_script(c, function() { note("update", camera_get_active() == view_camera[0]); });
    camera_set_begin_script(c, function() { note("begin", camera_get_active() == view_camera[0]); });
    camera_set_end_script(c, function() { note("end"); });
    break;
case 11: flush("scripts"); game_end();
}
