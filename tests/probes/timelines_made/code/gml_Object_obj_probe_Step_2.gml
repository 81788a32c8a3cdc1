note(timeline_position);
if (frame++ mod 9 != 0) exit;
flush("trial " + string(trial++));
timeline_index = line; timeline_running = true; timeline_position = 0; timeline_speed = 1; timeline_loop = trial mod 2;
switch (trial div 2) {
case 1: timeline_speed = 2.5; break;
case 2: timeline_speed = 0.7; break;
case 3: timeline_speed = 0; break;
case 4: timeline_speed = 7; break;
case 5: timeline_moment_clear(line, 2); timeline_moment_add_script(line, 1, moment_stop); timeline_speed = 3; break;
case 6: timeline_moment_add_script(line, 4, moment_jump); timeline_position = 3; break;
case 7:
    timeline_clear(line); tell("cleared", timeline_size(line), timeline_max_moment(line));
    timeline_delete(line); tell("deleted", timeline_exists(line));
    game_end();
}
