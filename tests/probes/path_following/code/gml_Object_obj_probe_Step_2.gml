var age = frame mod 8;
frame++;
with (obj_walker) {
    var n = other.trial;
    if (n >= 0) note(x, y, direction);
    if (age == 2) {
        if (n == 40) path_position = 0.9;
        if (n == 41) path_speed = 0;
        if (n == 42) path_speed = -path_speed;
        if (n == 43) path_end();
        if (n == 44) { x += 50; hspeed = 3; }
        if (n == 45) path_scale = 2;
        if (n == 46) path_endaction = 3;
        if (n == 47) path_position = 7;
        if (n == 48) path_delete(other.spare);
    }
    if (age > 0) exit;
    if (n >= 0) {
        note("then", path_index >= 0, path_position, path_positionprevious, path_speed, speed, xprevious, path_scale, path_orientation);
        flush(other.label);
    }
    n = ++other.trial;
    path_end();
    x = 100; y = 100; speed = 0; direction = 45; gravity = 0; friction = 0;
    other.label = "trial " + string(n);
    other.again = n == 49;
    if (n < 32) {
        var path = pth_corner, name = "corner";
        if (n div 8 == 1) { path = pth_loop; name = "loop"; }
        if (n div 8 == 2) { path = pth_paced; name = "paced"; }
        if (n div 8 == 3) { path = pth_curve; name = "curve"; }
        var pace = 7;
        if (n mod 8 >= 4) pace = -7;
        other.label = name + " at " + string(pace) + ", action " + string(n mod 4);
        path_start(path, pace, n mod 4, false);
    } else if (n < 36) {
        other.label = "absolute " + string(n - 32);
        path_start(pth_corner, 9 - 18 * (n mod 2), 2 * (n > 33), true);
    } else if (n < 40) {
        other.label = "scaled and turned, action " + string(n - 36);
        path_start(pth_corner, 11, n - 36, false);
        path_scale = 1.5;
        path_orientation = 30;
    } else if (n < 50) {
        other.spare = path_duplicate(pth_corner);
        path_start(other.spare, 6, 0, false);
    } else if (n == 50) {
        other.label = "with speed and gravity";
        speed = 2; gravity = 0.5;
        path_start(pth_corner, 6, 0, false);
    } else if (n == 51) {
        other.label = "standing";
        path_start(pth_corner, 0, 0, true);
    } else if (n == 52) {
        other.label = "faster than its length";
        path_start(pth_corner, 70, 1, false);
    } else if (n == 53) {
        other.label = "scale kept from before";
        path_scale = 2; path_orientation = 90;
        path_start(pth_corner, 5, 0, false);
    } else if (n == 54) {
        other.label = "empty path";
        path_start(path_add(), 5, 0, false);
    } else if (n == 55) {
        other.label = "exactly to the end";
        path_start(pth_corner, 15, 3, false);
    } else {
        game_end();
    }
    note("start", x, y, path_position, xstart, ystart);
}
