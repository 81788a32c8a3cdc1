with (obj_wall) x += 0.125;
with (obj_wall) x -= 0.125;
note(obj_wall.bbox_left, obj_wall.bbox_top, obj_wall.bbox_right, obj_wall.bbox_bottom);
for (var row = 99; row < 109; row++) {
    var text = "";
    for (var column = 99; column < 111; column++) text += string(real(position_meeting(column, row, obj_wall)));
    note(text);
}
flush(argument0);
