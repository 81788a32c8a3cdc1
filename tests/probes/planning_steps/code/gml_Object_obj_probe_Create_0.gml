for (var kind = 0; kind < 12; kind++) {
    restart(kind * 50);
    if (kind == 8) mp_potential_settings(60, 15, 1, false);
    if (kind == 10) mp_potential_settings(10, 5, 6, true);
    for (var i = 0; i < 30; i++) {
        var there;
        switch (kind mod 6) {
        case 0: there = mp_linear_step(90, 47, 4, false); break;
        case 1: there = mp_linear_step(90, 47, 4, true); break;
        case 2: there = mp_potential_step(90, 47, 4, false); break;
        case 3: there = mp_potential_step(90, 47, 4, true); break;
        case 4: there = mp_potential_step_object(90, 47, 4, obj_bush); break;
        case 5: there = mp_linear_step_object(90, 47, 4, obj_probe); break;
        }
        if (i mod 3 == 2) note(there, x, y, direction);
    }
    flush("steps " + string(kind));
}
mp_potential_settings(30, 10, 3, true);
restart(77); tell("already there", mp_linear_step(10, 44, 3, true), direction, mp_potential_step(10, 44, 3, true), direction);
restart(77); tell("linear, near", mp_linear_step(12, 45, 3, true), x, y, direction);
restart(200); tell("potential, near", mp_potential_step(12, 45, 3, true), x, y, direction);
restart(77); tell("linear, near but taken", mp_linear_step(28, 48, 30, true), x, y, direction);
restart(77); tell("potential, near but taken", mp_potential_step(28, 48, 30, true), x, y, direction);
restart(0); tell("linear, backwards", mp_linear_step(20, 44, -3, true), x, y, direction);
restart(0); tell("potential, backwards", mp_potential_step(20, 44, -3, true), x, y, direction);
restart(0); speed = 2; tell("speed is left", mp_potential_step(10, 0, 3, true), x, y, direction, speed, hspeed);
restart(0); tell("no step", mp_linear_step(20, 40, 0, true), x, y, direction);
var path = path_add();
path_set_kind(path, 1);
restart(20); way("linear path", mp_linear_path(path, 30, 10, 7, false), path);
restart(20); way("linear path, blocked", mp_linear_path(path, 90, 47, 7, false), path);
restart(20); way("linear path, bush", mp_linear_path_object(path, 90, 47, 7, obj_bush), path);
restart(20); way("linear path, goal taken", mp_linear_path(path, 24, 47, 7, true), path);
restart(20); way("linear path, there", mp_linear_path(path, 10, 44, 7, true), path);
restart(20); way("linear path, no step", mp_linear_path(path, 20, 4, 0, true), path);
restart(20); way("potential path", mp_potential_path(path, 90, 47, 4, 4, false), path);
restart(180); way("potential path, facing away", mp_potential_path(path, 90, 47, 4, 4, true), path);
restart(20); way("potential path, too long", mp_potential_path(path, 90, 47, 4, 1.05, false), path);
restart(20); way("potential path, factor below 1", mp_potential_path(path, 20, 4, 4, 0.5, false), path);
restart(20); way("potential path, goal taken", mp_potential_path(path, 50, 47, 4, 2, false), path);
restart(20); way("potential path, bush", mp_potential_path_object(path, 90, 47, 4, 3, obj_bush), path);
restart(20); way("potential path, there", mp_potential_path(path, 10, 44, 4, 3, true), path);
x = 50; y = 44; way("potential path, stuck", mp_potential_path(path, 90, 47, 2, 3, true), path);
game_end();
