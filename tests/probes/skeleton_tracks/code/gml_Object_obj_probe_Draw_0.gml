draw_self();
frame += 1;
if (frame == 2 || frame == 9 || frame == 12 || frame == 13) say("frame", frame, image_index, skeleton_animation_is_finished(0), skeleton_animation_get_frame(1), arm());
if (frame == 13) { skeleton_animation_clear(1); say("cleared", skeleton_animation_get_ext(1)); skeleton_animation_mix("wave", "blink", 0.1); skeleton_animation_set("blink"); }
if (frame == 16) say("mixing", arm());
if (frame == 22) {
    var map = ds_map_create();
    skeleton_bone_data_get("arm", map); map[? "xscale"] = 3; skeleton_bone_data_set("arm", map);
    ds_map_clear(map); skeleton_bone_data_get("arm", map); say("setup changed", map[? "xscale"]);
    game_end();
}
