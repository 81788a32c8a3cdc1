for (var i = 0; i < 24; i++) {
    direction = roll(72000) / 100 - 200; speed = roll(2000) / 100 - 5; state("polar " + string(i));
    hspeed = roll(2000) / 100 - 10; vspeed = roll(2000) / 100 - 10; state("parts " + string(i));
    var way = roll(360); motion_add(way, roll(900) / 100); state("added " + string(i));
    x = roll(3000) / 10; y = roll(3000) / 10;
    way = roll(300); move_towards_point(way, 77, 3); state("towards " + string(i));
}
for (var i = 0; i <= 360; i += 45) { motion_set(i, 1000); state("far at " + string(i)); }
direction = -360; state("minus a turn");
direction = 720.5; state("two turns");
direction = -0.00001; state("just below zero");
hspeed = 0; vspeed = 0; state("zeroed");
direction = 30; speed = 0; hspeed = 0; state("zero set again");
speed = -2; hspeed = hspeed; state("negative speed, same hspeed");
frame = 0;
x = 0; y = 0; motion_set(33, 7.3); friction = 0.07; gravity = 0.13; gravity_direction = 250;
