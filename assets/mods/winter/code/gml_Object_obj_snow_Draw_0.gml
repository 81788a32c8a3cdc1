// A flake's place follows from its number and the time, so there is nothing to keep.
for (var i = 0; i < 90; i++) {
    var across = (i * i * 37 + 1000 + 6 * sin(global.tick / 40 + i) - view_xview[0] * 0.3) mod 320;
    var down = (i * 53 + global.tick * (0.2 + i mod 4 / 10)) mod 180;
    draw_glow(view_xview[0] + across, down, 0.035, c_white, 1);
}
