if (++frame < 3) backdrop("frame " + string(frame), 1);
if (frame == 2) room_goto(rm_two);
if (frame == 3) {
    backdrop("the other room", 2);
    tell("its colour", background_colour, background_showcolour, tile_get_count(), room_name(room));
    tile("its tile", planted);
    game_end();
}
