if (++frame > 40) game_end();
repeat (3) {
    var who = roll(40);
    with (crowd[who]) { x = spot(); y += roll(9) / 4; }
}
if (frame > 20) {
    who = roll(40);
    instance_destroy(crowd[who]);
    crowd[who] = fresh(who);
    who = roll(40);
    crowd[who].image_xscale = roll(40) / 8 - 2.0625;
}
dump("frame " + string(frame));
