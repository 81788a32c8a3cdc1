note(room_width, room_height, room_speed, room_persistent, view_enabled, view_visible[1], view_wport[1], instance_exists(first));
flush("frame " + string(frame));
switch (++frame) {
case 1: room_goto(added); break;
case 2: room = copy; note(room == copy); break;
case 3: room_set_persistent(added, true); room_goto(added); break;
case 4: obj_a.x = 77; room_speed = 45; room_goto(rm_two); break;
case 5: room_goto(added); break;
case 6: room_instance_clear(rm_two); room_set_width(room, 999); note(room_width); room_goto(rm_two); break;
case 7: room_set_persistent(added, false); room_goto(added); break;
case 8: room_width = 50; room_restart(); break;
case 9: room_instance_add(room, 3, 3, obj_a); room_restart(); break;
case 10: room_goto(rm_two); break;
case 11: game_end();
}
