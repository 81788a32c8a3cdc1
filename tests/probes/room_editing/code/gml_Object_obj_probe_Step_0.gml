say("room", join(room_width, room_height, room_persistent, background_colour, background_showcolour, view_enabled, room_caption));
say("view", join(view_visible[1], view_xview[1], view_yview[1], view_wview[1], view_hview[1], view_xport[1], view_yport[1], view_wport[1], view_hport[1], view_hborder[1], view_vborder[1], view_hspeed[1], view_vspeed[1], view_object[1] == obj_thing));
say("background", join(background_visible[2], background_foreground[2], background_htiled[2], background_vtiled[2], background_hspeed[2], background_vspeed[2], background_alpha[2]));
say("contents", join(instance_number(obj_thing), obj_thing.x, obj_thing.y, tile_get_count()));
var tile = tile_get_id(0);
if (stage == 0) say("tile", join(tile_get_left(tile), tile_get_x(tile), tile_get_depth(tile), tile_get_xscale(tile), tile_get_yscale(tile), tile_get_alpha(tile)));
switch (stage++) {
    case 0: room_goto(copy); break;
    default: game_end();
}
