if (trial < 0) exit;
note(obj_kept.x - obj_kept.xprevious, obj_kept.alarm[1], obj_a.x - obj_a.xprevious, obj_a.alarm[1]);
flush("left in " + names[trial]);
left = false;
if (trial == 11) { trial = -1; game_end(); } else trial++;
