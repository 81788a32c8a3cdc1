// Statics under inheritance, and the fields of errors.
try {
    new Child(); new Child(); new Parent();
    say("child first", [new Parent().made, new Child().made, new Other().made]);
} catch (_e) { failed("child first", _e); }
try {
    var p = new Parent(), k = new Child();
    say("through methods", [p.bump(), k.bump(), k.bump(), p.bump()]);
} catch (_e) { failed("through methods", _e); }
try {
    var p = new Parent(), k = new Child(); array_push(k.items, 1);
    say("shared array", [p.items, k.items]);
} catch (_e) { failed("shared array", _e); }
try { say("overridden", [new Parent().kind, new Child().kind, new Child().kind_in_parent, new Other().kind]); } catch (_e) { failed("overridden", _e); }
try { say("initialisers", global.inits); } catch (_e) { failed("initialisers", _e); }
try { say("names leave out statics", variable_struct_names_count(new Child())); } catch (_e) { failed("names leave out statics", _e); }
try {
    var p = new Parent(); p.items[0] = 9;
    say("element of a static", [variable_struct_names_count(p), new Parent().items]);
} catch (_e) { failed("element of a static", _e); }
try {
    var p = new Parent(); p.bumps++;
    say("increment of a static", [variable_struct_names_count(p), p.bumps - new Parent().bumps]);
} catch (_e) { failed("increment of a static", _e); }
try { say("error type", instanceof(error_of(function() { return global.not_there; }))); } catch (_e) { failed("error type", _e); }
try {
    var e = error_of(function() { show_error("mine", true); });
    say("error of show_error", [e.message, e.line, array_length(e.stacktrace) > 1, is_string(e.script)]);
} catch (_e) { failed("error of show_error", _e); }
try { say("thrown through a callback", typeof(error_of(function() { array_sort([1, 2], function() { throw 5; }); }))); } catch (_e) { failed("thrown through a callback", _e); }
try { say("call stack depth", [array_length(debug_get_callstack(1)), array_length(debug_get_callstack(0)), array_length(debug_get_callstack(9))]); } catch (_e) { failed("call stack depth", _e); }
try { say("handler", [typeof(exception_unhandled_handler(function() {})), typeof(exception_unhandled_handler(undefined))]); } catch (_e) { failed("handler", _e); }
try {
    var s = {}, w = weak_ref_create(s);
    say("weak", [typeof(w), instanceof(w), weak_ref_alive(w), w.ref == s, variable_struct_get_names(w)]);
} catch (_e) { failed("weak", _e); }
try {
    keep = {}; var w = weak_ref_create(keep);
    say("any alive", over([[[w]], [[]], [[w, 5]], [[w], 1, 1], [[5, w], 1, 1], [[w], 0, 5]], function(n) { return array_length(n) == 1 ? weak_ref_any_alive(n[0]) : weak_ref_any_alive(n[0], n[1], n[2]); }));
} catch (_e) { failed("any alive", _e); }
try { say("weak of other things", over([5, [1], id, self, function() {}], function(a) { return typeof(weak_ref_create(a)); })); } catch (_e) { failed("weak of other things", _e); }
try {
    gc_enable(false); var off = gc_is_enabled(); gc_enable(true); gc_target_frame_time(50); var names = variable_struct_get_names(gc_get_stats()); array_sort(names, true);
    say("collector", [off, gc_is_enabled(), gc_get_target_frame_time(), gc_collect(), names]);
} catch (_e) { failed("collector", _e); }
show_debug_message("> end");
game_end();
