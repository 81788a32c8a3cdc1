var nose = x + 8 * image_xscale;
var blocked = position_meeting(nose, y - 2, obj_ground) || position_meeting(nose, y - 2, obj_thorns);
if (blocked || !position_meeting(nose, y + 2, obj_ground)) image_xscale = -image_xscale;
else if (global.tick mod 2 == 0) x += image_xscale;
