note("step", state(a), state(c), state(d));
flush("frame " + string(++frame));
switch (frame) {
case 4: time_source_start(a); time_source_start(c); time_source_stop(b); tell("b stopped", state(b)); break;
case 5: time_source_pause(a); tell("paused", state(a), state(c)); break;
case 6: time_source_resume(a); call_cancel(looping); break;
case 7: time_source_reset(a); tell("reset", state(a), state(c)); time_source_start(d); break;
case 8: time_source_start(d); time_source_pause(time_source_game); time_source_start(b); break;
case 10: time_source_resume(time_source_game); time_source_stop(b); time_source_resume(b); tell("resumed after a stop", state(b)); break;
case 11: time_source_reconfigure(d, 1, time_source_units_frames, function() { note("again"); note(state(d)); }, [], 2); tell("reconfigured", state(d)); time_source_start(d); break;
case 13:
    attempt("destroy a parent", function() { time_source_destroy(a); return [time_source_exists(a), time_source_exists(c)]; });
    attempt("destroy a tree", function() { time_source_destroy(a, true); return [time_source_exists(a), time_source_exists(c)]; });
    attempt("destroy a root", function() { time_source_destroy(time_source_game); return time_source_exists(time_source_game); });
    game_end();
}
