// throw, try, catch and finally, and the runner's own errors.
try { say("throw string", caught(function() { throw "text"; })); } catch (_e) { failed("throw string", _e); }
try { say("throw number", caught(function() { throw 5; })); } catch (_e) { failed("throw number", _e); }
try { say("throw array", caught(function() { throw [1, 2]; })); } catch (_e) { failed("throw array", _e); }
try { say("throw struct", instanceof(caught(function() { throw new Problem("p"); }))); } catch (_e) { failed("throw struct", _e); }
try { say("throw undefined", caught(function() { throw undefined; })); } catch (_e) { failed("throw undefined", _e); }
var e = caught(broken);
try { say("error type", [typeof(e), instanceof(e)]); } catch (_e) { failed("error type", _e); }
try {
    var n = variable_struct_get_names(e);
    array_sort(n, true);
    say("error names", n);
} catch (_e) { failed("error names", _e); }
try { say("error script", e.script); } catch (_e) { failed("error script", _e); }
try { say("error line", e.line); } catch (_e) { failed("error line", _e); }
try { say("error stacktrace", e.stacktrace); } catch (_e) { failed("error stacktrace", _e); }
try {
    var r = caught(function() { show_error("mine", true); });
    say("show_error", is_struct(r) ? r.message : r);
} catch (_e) { failed("show_error", _e); }
try {
    var r = caught(function() { show_error("mine", false); });
    say("show_error not fatal", is_struct(r) ? r.message : r);
} catch (_e) { failed("show_error not fatal", _e); }
try {
    global.log = "";
    var r = return_in_try();
    say("finally after return", [r, global.log]);
} catch (_e) { failed("finally after return", _e); }
try {
    global.log = "";
    var r = return_in_catch();
    say("finally after catch return", [r, global.log]);
} catch (_e) { failed("finally after catch return", _e); }
try {
    global.log = "";
    var r = caught(function() { try { deep(1); } finally { global.log += "finally "; } });
    say("finally without catch", [r, global.log]);
} catch (_e) { failed("finally without catch", _e); }
try {
    global.log = "";
    var r = caught(function() { try { deep(1); } catch (_x) { throw _x + " again"; } finally { global.log += "finally "; } });
    say("finally after rethrow", [r, global.log]);
} catch (_e) { failed("finally after rethrow", _e); }
try { say("rethrow keeps struct", caught(function() { try { broken(); } catch (_x) { _x.note = 1; throw _x; } }).note); } catch (_e) { failed("rethrow keeps struct", _e); }
try { say("through recursion", caught(function() { deep(50); })); } catch (_e) { failed("through recursion", _e); }
try { say("from constructor", caught(function() { return new Failing(); })); } catch (_e) { failed("from constructor", _e); }
try { say("from script_execute", caught(function() { script_execute(deep, 2); })); } catch (_e) { failed("from script_execute", _e); }
try {
    try { with ({}) deep(0); } catch (_x) {}
    say("self after with", variable_instance_exists(self, "e_marker") || self.id == id);
} catch (_e) { failed("self after with", _e); }
try {
    var t = "";
    for (var i = 0; i < 4; i++) { try { if (i == 1) continue; if (i == 3) break; t += string(i); } catch (_x) {} }
    say("loop continues", t);
} catch (_e) { failed("loop continues", _e); }
try {
    var n = 0;
    repeat (3) { try { repeat (2) deep(0); } catch (_x) { n++; } }
    say("inside repeat", n);
} catch (_e) { failed("inside repeat", _e); }
try { say("unset instance variable", self.never_set); } catch (_e) { failed("unset instance variable", _e); }
try { say("unset global", global.never_set); } catch (_e) { failed("unset global", _e); }
try {
    if (v(false)) var unset = 1;
    say("unset local", unset);
} catch (_e) { failed("unset local", _e); }
try {
    var t = v(noone);
    say("field of noone", t.x);
} catch (_e) { failed("field of noone", _e); }
try { say("field of absent object", obj_gun.x); } catch (_e) { failed("field of absent object", _e); }
try {
    var t = v(123456);
    say("field of dead id", t.hp);
} catch (_e) { failed("field of dead id", _e); }
try {
    var t = v(123456);
    t.hp = 1;
    say("set field of dead id", "no error");
} catch (_e) { failed("set field of dead id", _e); }
try {
    var t = v(noone);
    t.hp = 1;
    say("set field of noone", "no error");
} catch (_e) { failed("set field of noone", _e); }
try { say("string for number", sin(v("abc"))); } catch (_e) { failed("string for number", _e); }
try { say("undefined for number", floor(v(undefined))); } catch (_e) { failed("undefined for number", _e); }
try { say("array for number", point_distance(0, 0, v([1]), 0)); } catch (_e) { failed("array for number", _e); }
try {
    x = v("abc");
    say("string into x", x);
} catch (_e) { failed("string into x", _e); }
try {
    x = v(undefined);
    say("undefined into x", x);
} catch (_e) { failed("undefined into x", _e); }
try { say("missing list", ds_list_size(v(99))); } catch (_e) { failed("missing list", _e); }
try { say("undefined list", ds_list_size(v(undefined))); } catch (_e) { failed("undefined list", _e); }
try { say("missing map", ds_map_find_value(v(99), "a")); } catch (_e) { failed("missing map", _e); }
try { say("missing grid", ds_grid_get(v(99), 0, 0)); } catch (_e) { failed("missing grid", _e); }
try { say("missing buffer", buffer_read(v(99), buffer_u8)); } catch (_e) { failed("missing buffer", _e); }
try { say("square root", sqrt(v(-1))); } catch (_e) { failed("square root", _e); }
try { say("callstack", debug_get_callstack()); } catch (_e) { failed("callstack", _e); }
try { say("from toString", caught(function() { return string({toString: function() { throw "in toString"; }}); })); } catch (_e) { failed("from toString", _e); }
show_debug_message("> end");
game_end();
