note(global.drawn);
flush("frame " + string(frame));
global.drawn = "";
if (++frame > 150) game_end();
repeat (1 + roll(1 + frame div 30)) {
    var who = roll(6), deep = roll(4), what = 0;
    if (frame > 90) what = roll(7);
    var tag = chr(97 + who);
    if (what == 3 && instance_exists(crowd[who])) {
        instance_destroy(crowd[who]);
        crowd[who] = make(obj_a, 0, 0, tag, deep);
        note("new", tag, deep);
    } else if (what == 4 && instance_exists(crowd[who])) {
        instance_deactivate_object(crowd[who]);
        note("off", tag);
    } else if (what == 5 || !instance_exists(crowd[who])) {
        instance_activate_object(crowd[who]);
        note("on", tag);
    } else {
        crowd[who].depth = deep;
        note("set", tag, deep);
    }
}
