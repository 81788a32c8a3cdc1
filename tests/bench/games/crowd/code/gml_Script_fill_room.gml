repeat (argument0) instance_create(random(room_width), random(room_height), obj_ball);
