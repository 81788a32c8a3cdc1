if (frame == 11) {
    var map = ds_map_create();
    skeleton_bone_state_get("arm", map); map[? "angle"] = 5; skeleton_bone_state_set("arm", map);
}
