tell("at first", timeline_index, timeline_position, timeline_speed, timeline_running, timeline_loop);
line = timeline_add();
timeline_moment_add_script(line, 0, moment_a);
timeline_moment_add_script(line, 3, moment_b);
timeline_moment_add_script(line, 2, moment_a);
timeline_moment_add_script(line, 5, moment_b);
tell("made", timeline_exists(line), timeline_size(line), timeline_max_moment(line), string_letters(timeline_get_name(line)));
frame = 0;
trial = -1;
