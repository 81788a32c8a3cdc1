flush("frame " + string(frame++));
switch (frame) {
case 1:
    a = make(obj_a, 0, 0, "early");
    room_goto(rm_two);
    note(room == rm_probe);
    make(obj_a, 0, 0, "late");
    make(obj_kept, 0, 0, "late");
    event_user(0);
    with (a) { event_user(0); event_perform(ev_step, ev_step_end); instance_destroy(); }
    break;
case 2: global.tag = "room"; room_goto(rm_probe); with (obj_kept) instance_destroy(); break;
case 3:
    room_restart();
    with (make(obj_a, 0, 0, "made-lasting")) { persistent = true; event_user(0); }
    break;
case 4: with (obj_a) persistent = false; global.tag = "room"; room_goto(rm_bounce); break;
case 6: with (obj_kept) instance_destroy(); with (obj_a) if (tag != "placed") instance_destroy(); room_goto(rm_probe); break;
case 7:
    with (obj_kept) instance_destroy();
    room_goto(rm_probe);
    with (make(obj_b, 0, 0, "changed")) instance_change(obj_kept, true);
    break;
case 8:
    game_end();
    make(obj_a, 0, 0, "after-end"); make(obj_kept, 0, 0, "after-end");
}
