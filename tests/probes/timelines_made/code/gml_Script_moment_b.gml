note("b", timeline_position);
