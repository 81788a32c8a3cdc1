for (var copy = 0; copy < 2; copy++) {
    var box = spr_box, corner = spr_corner, which = "the game's";
    if (copy) { box = sprite_duplicate(spr_box); corner = sprite_duplicate(spr_corner); which = "a copy's"; }
    obj_wall.sprite_index = box;
    sprite_collision_mask(box, false, 2, 1, 2, 6, 5, 1, 0); dots(which + " rectangle");
    sprite_collision_mask(box, false, 1, 0, 0, 0, 0, 2, 0); dots(which + " ellipse");
    sprite_collision_mask(box, false, 1, 0, 0, 0, 0, 3, 0); dots(which + " diamond");
    obj_wall.sprite_index = corner;
    sprite_collision_mask(corner, false, 0, 0, 0, 0, 0, 0, 0); dots(which + " precise");
    sprite_set_offset(corner, 1, -1); dots(which + " origin");
}
game_end();
