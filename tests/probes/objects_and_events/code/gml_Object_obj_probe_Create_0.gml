tell("properties", object_get_solid(obj_base), object_get_solid(obj_kid), object_get_visible(obj_kid), object_get_persistent(obj_kid), object_get_physics(obj_kid), real(object_get_sprite(obj_kid)), real(object_get_mask(obj_base)), sprite_get_name(object_get_mask(obj_kid)));
tell("family", object_get_name(object_get_parent(obj_kid)), real(object_get_parent(obj_base)), object_is_ancestor(obj_kid, obj_base), object_is_ancestor(obj_base, obj_kid), object_is_ancestor(obj_kid, obj_kid));
tell("no such object", object_exists(9999), object_exists(-1), object_get_name(9999));
var kid = make(obj_kid, 100, 0, "kid"); flush("inherited Create");
with (kid) event_user(2); flush("event_user");
with (kid) event_perform(ev_other, ev_user2); flush("event_perform");
event_perform_object(obj_kid, ev_other, ev_user2); flush("event_perform_object");
with (kid) { alarm[3] = 9; event_perform(ev_alarm, 3); note(alarm[3]); } flush("an alarm performed");
with (kid) event_perform(ev_collision, obj_other); flush("a collision performed");
with (kid) event_perform(ev_destroy, 0); note(instance_exists(kid)); flush("Destroy performed");
event_user(5); event_inherited(); flush("no such events");
object_set_sprite(obj_kid, spr_box); object_set_mask(obj_kid, -1); object_set_solid(obj_kid, true); object_set_visible(obj_kid, true); object_set_persistent(obj_kid, false);
with (kid) note(real(sprite_index), solid, visible, persistent); flush("old instance after object_set");
with (make(obj_kid, 200, 0, "new")) note(sprite_get_name(sprite_index), real(mask_index), solid, visible, persistent); flush("new instance");
with (make(obj_base, 30, 40, "changing", 12)) {
    speed = 2; image_index = 2.5; alarm[0] = 7; image_xscale = 2; mask_index = spr_box;
    instance_change(obj_other, true);
    note(object_get_name(object_index), sprite_get_name(sprite_index), real(mask_index), image_xscale, tag, xstart, bbox_right);
    flush("instance_change");
    instance_change(obj_base, false);
    note(solid, image_index, depth); flush("without events");
    path_speed = 3; friction = 0.5; image_alpha = 0.5; list[1] = 4; x = 35;
    with (instance_copy(true)) note(x, xstart, xprevious, speed, friction, image_alpha, alarm[0], depth, tag, list[1], path_speed);
    flush("instance_copy");
}
position_change(36, 41, obj_other, false); tell("position_change", instance_number(obj_other));
position_destroy(101, 1); position_destroy(201, 1); flush("position_destroy");
with (make(obj_other, 0, 0, "plain")) {
    alarm_set(1, 2.7); alarm[2] = -5; note(alarm_get(1), alarm[2]);
    image_index = 7; note(image_index); sprite_index = spr_box; note(image_index); image_index = -1.5; note(image_index);
    image_alpha = 2; image_blend = -1; visible = 0.4; solid = 0.6; note(image_alpha, image_blend, visible, solid);
    image_xscale = -1.5; note(sprite_width, sprite_xoffset, image_number); sprite_index = -1; note(sprite_width, image_number);
}
flush("variables");
game_end();
