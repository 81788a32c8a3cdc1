frame = 0;
room_instance_clear(rm_cleared);
