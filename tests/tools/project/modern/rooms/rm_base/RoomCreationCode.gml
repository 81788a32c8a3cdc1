say("room " + room_get_name(room) + " " + EDITION);
