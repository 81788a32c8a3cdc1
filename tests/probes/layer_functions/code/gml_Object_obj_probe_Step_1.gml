if (++frame < 5) tell("frame " + string(frame), layer_get_x("A"), layer_get_y("A"), layer_sprite_get_index(sprite), layer_background_get_index(back));
if (frame == 2) layer_sprite_speed(sprite, -3);
if (frame == 4) { layer_destroy_instances("A"); tell("instances destroyed", instance_number(obj_a), layer_exists("A")); room_goto(rm_other); }
if (frame == 5) { tell("in the other room", names(), layer_get_x("Far"), layer_get_name(layer), depth, layer_sprite_exists("A", sprite)); game_end(); }
