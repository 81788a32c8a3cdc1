function state(s) { return [time_source_get_state(s), time_source_get_time_remaining(s), time_source_get_reps_completed(s), time_source_get_reps_remaining(s)]; }
function timer(name, period, repetitions, parent = time_source_game) {
    return time_source_create(parent, period, time_source_units_frames, function(text) { note(text); }, [name], repetitions);
}
