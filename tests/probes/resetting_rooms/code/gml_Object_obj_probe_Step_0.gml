note(instance_number(obj_a), room_persistent);
flush("frame " + string(frame));
switch (++frame) {
case 1: room_goto(rm_kept); break;
case 2: room_goto(rm_marked); break;
case 3: room_persistent = true; room_goto(rm_cleared); break;
case 4: room_set_persistent(rm_kept, false); room_set_persistent(rm_marked, false); room_goto(rm_kept); break;
case 5: room_goto(rm_marked); break;
case 6: room_goto(rm_kept); break;
case 7: game_end();
}
