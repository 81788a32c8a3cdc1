note("jump", timeline_position);
timeline_position = 0;
