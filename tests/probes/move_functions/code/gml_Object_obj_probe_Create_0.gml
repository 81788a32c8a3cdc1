for (var i = 0; i < 6; i++) {
    put(10 + i * 0.3, 44); move_contact_solid(i * 3, -1); note(x, y);
    put(10 + i * 0.3, 44); move_contact_all(0, 3.3 * i); note(x, y);
    put(80 + i * 0.3, 44); move_contact_solid(180, 100); note(x, y);
    put(51 + i * 0.3, 44); move_contact_solid(0, 5); note(x, y);
    put(51 + i * 0.3, 44); move_outside_solid(i * 60, 1.5 * i); note(x, y);
    put(31 + i * 0.3, 47); move_outside_all(180, 20); note(x, y);
    put(5, 5); move_outside_all(0, 20); note(x, y);
    flush("contact and outside " + string(i));
}
for (var way = 0; way < 360; way += 37) for (var advanced = 0; advanced < 2; advanced++) {
    put(41, 40); motion_set(way, 5); move_bounce_solid(advanced); note(x, y, direction, speed);
    put(41, 21); motion_set(way, 5); move_bounce_all(advanced); note(x, y, direction, speed);
    put(41, 40); x = 44; motion_set(way, 5); move_bounce_solid(advanced); note(x, y, direction, speed);
    flush("bounce at " + string(way) + ", advanced " + string(advanced));
}
speed = 0;
put(12, 20); move_snap(8, 8); note(x, y);
put(-12.5, 4.1); move_snap(5, 0); note(x, y);
put(7.7, 7.7); move_snap(2.5, -3); note(x, y);
flush("snap");
put(16, 24); note(place_snapped(8, 8), place_snapped(8, 16), place_snapped(0, 0));
put(16.0005, 24.01); note(place_snapped(8, 1), place_snapped(8, 0));
flush("snapped");
put(-5, 250); move_wrap(true, true, 4); note(x, y);
put(-4, 244); move_wrap(true, true, 4); note(x, y);
put(900, -900); move_wrap(true, false, 0); note(x, y);
put(321, -1); move_wrap(false, true, 0); note(x, y);
flush("wrap");
random_set_seed(3);
repeat (4) { move_random(1, 1); note(x, y); move_random(16, 10); note(x, y); }
note(random(1));
flush("random");
for (var i = 0; i < 5; i++) {
    put(10 + i * 7.25, 20 + i * 5.5);
    tell("distances " + string(i), distance_to_object(obj_wall), distance_to_object(obj_bush), distance_to_object(all), distance_to_point(3, 60), distance_to_point(x + 8, y));
}
tell("distance to nobody", distance_to_object(obj_probe), distance_to_object(noone));
put(0, 0);
for (var i = 41; i <= 43; i += 0.25) note(place_free(i, 40), place_empty(i - 20, 48), position_empty(i + 8, 40), position_empty(i + 16, 40));
flush("free and empty");
tell("nearest", instance_nearest(40, 39, all).x, instance_furthest(0, 0, all).x, instance_nearest(0, 0, all).x);
sprite_index = -1;
put(52, 40); tell("with no sprite", place_free(52, 40), distance_to_object(obj_bush), distance_to_point(0, 0), bbox_left, bbox_right);
move_contact_solid(0, 4); tell("moved with no sprite", x);
game_end();
