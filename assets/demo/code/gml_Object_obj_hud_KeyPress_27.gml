room_goto(rm_title);
