note("jump"); room_goto(rm_two);
