note("stop", timeline_position);
timeline_running = false;
