flush("frame " + string(frame));
if (++frame > 45) game_end();
if (frame mod 3 == 0) instance_activate_all();
var who = roll(12);
if (!instance_exists(crowd[who])) crowd[who] = fresh(who);
with (crowd[roll(12)]) hspeed = roll(5) - 2;
if (frame > 5) with (crowd[roll(12)]) with (instance_place(x + 3, y, obj_wall)) note("wall" + tag);
