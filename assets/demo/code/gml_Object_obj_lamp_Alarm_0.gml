room_goto_next();
