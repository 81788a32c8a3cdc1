// Objects and timelines that are changed while the game runs.
say("as made", join(object_exists(obj_thing), object_exists(99), real(object_get_sprite(obj_thing)), real(object_get_mask(obj_thing)), object_get_solid(obj_thing), object_get_visible(obj_thing), object_get_persistent(obj_thing), object_get_physics(obj_thing)));
var before = noone;
with (instance_copy(false)) { instance_change(obj_thing, false); before = id; }
object_set_sprite(obj_thing, spr_box); object_set_mask(obj_thing, spr_box); object_set_solid(obj_thing, false); object_set_visible(obj_thing, false); object_set_persistent(obj_thing, true);
say("changed", join(object_get_sprite(obj_thing) == spr_box, object_get_mask(obj_thing) == spr_box, object_get_solid(obj_thing), object_get_visible(obj_thing), object_get_persistent(obj_thing)));
say("an older instance", join(before.sprite_index == spr_box, before.solid, before.visible, before.persistent));
with (before) event_perform(ev_other, ev_user0);
event_perform_object(obj_thing, ev_other, ev_user0);

var timeline = timeline_add();
timeline_moment_add_script(timeline, 1, moment); timeline_moment_add_script(timeline, 2, moment); timeline_moment_add_script(timeline, 9, moment);
say("timeline", join(timeline_exists(timeline), timeline_get_name(timeline), timeline_size(timeline), timeline_max_moment(timeline)));
timeline_moment_clear(timeline, 9);
say("moment cleared", join(timeline_size(timeline), timeline_max_moment(timeline)));
timeline_clear(timeline);
say("cleared", timeline_size(timeline));
timeline_delete(timeline);
say("deleted", timeline_exists(timeline));
game_end();
