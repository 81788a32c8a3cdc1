// The actions and functions that change the room.
if (instance_number(obj_probe) > 1) instance_destroy();
stage = 0;
