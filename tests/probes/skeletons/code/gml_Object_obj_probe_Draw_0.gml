draw_self();
frame += 1;
if (frame == 1 || frame == 11) {
    say("frame", frame, image_index, image_number, skeleton_animation_get_frame(0));
    say("hand", bone("hand"));
    say("bounds", skeleton_get_num_bounds(), skeleton_get_minmax(), skeleton_get_bounds(0));
}
if (frame == 12) {
    say("thigh", bone("thigh")); say("shin", bone("shin"));
    skeleton_attachment_set("body", "sheet");
    canvas(8, 8); draw_self(); picture("mesh");
    skeleton_attachment_set("body", -1);
    skeleton_attachment_create("ring", spr_ring, 0, 0, 0, 1, 1, 0); skeleton_attachment_set("held", "ring");
    canvas(12, 12); draw_self(); picture("a sprite attached");
    skeleton_attachment_create("moved", spr_quad, 0, 2, 1, 1, 1, 90); skeleton_attachment_set("held", "moved");
    canvas(12, 12); draw_self(); picture("moved and turned");
    skeleton_attachment_set("held", spr_ring);
    canvas(12, 12); draw_self(); picture("by its index");
    skeleton_attachment_set("held", -1); skeleton_attachment_set("body", "quad");
    skeleton_slot_colour_set("body", c_red, 1);
    say("slot colour", skeleton_slot_colour_get("body"), skeleton_slot_alpha_get("body"));
    canvas(8, 8); draw_self(); picture("tinted");
    var list = ds_list_create(); skeleton_find_slot(4, 4, list); say("found", listed(list));
}
if (frame == 33) { say("looped", image_index); game_end(); }
