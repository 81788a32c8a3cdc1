note("a", timeline_position);
