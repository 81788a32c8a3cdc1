// The order of a struct's names, which follows the numbers that the runner gives to variables.
function_free = 0; var s = {};
for (var n = 1; n <= 44; n += (n < 12 ? 1 : 4)) { s = {}; for (var i = 0; i < n; i++) s[$ "k" + string(i)] = i; say("made up " + string(n), names_of(s)); }
try {
    s = {}; for (var i = 39; i >= 0; i--) s[$ "k" + string(i)] = i;
    say("backwards", names_of(s));
} catch (_e) { failed("backwards", _e); }
try {
    s = {}; for (var i = 0; i < 32; i += 8) s[$ "k" + string(i)] = i;
    say("every eighth", names_of(s));
} catch (_e) { failed("every eighth", _e); }
try {
    s = {}; for (var i = 24; i >= 0; i -= 8) s[$ "k" + string(i)] = i;
    say("every eighth backwards", names_of(s));
} catch (_e) { failed("every eighth backwards", _e); }
try {
    s = {}; s[$ "k0"] = 0; s[$ "k1"] = 0; s[$ "k8"] = 0; s[$ "k16"] = 0;
    say("clustered", names_of(s));
} catch (_e) { failed("clustered", _e); }
try {
    s = {}; s[$ "k5"] = 0; s[$ "k4"] = 0; s[$ "k12"] = 0; s[$ "k20"] = 0;
    say("clustered at the other end", names_of(s));
} catch (_e) { failed("clustered at the other end", _e); }
try {
    s = {}; for (var i = 0; i < 40; i++) s[$ "k" + string(i)] = i; for (var i = 0; i < 40; i++) if (i mod 9 != 0) variable_struct_remove(s, "k" + string(i));
    say("mostly removed", names_of(s));
} catch (_e) { failed("mostly removed", _e); }
try {
    s = {}; variable_struct_exists(s, "q0"); variable_struct_get(s, "q1"); variable_struct_remove(s, "q2"); for (var i = 3; i >= 0; i--) s[$ "q" + string(i)] = i;
    say("asked before set", names_of(s));
} catch (_e) { failed("asked before set", _e); }
try { say("literal", names_of({alpha: 1, beta: 2, gamma: 3})); } catch (_e) { failed("literal", _e); }
try { say("longer literal", names_of({alpha: 1, beta: 2, gamma: 3, delta: 4, epsilon: 5, zeta: 6, eta: 7})); } catch (_e) { failed("longer literal", _e); }
try { say("literal backwards", names_of({eta: 1, zeta: 2, epsilon: 3, delta: 4, gamma: 5, beta: 6, alpha: 7})); } catch (_e) { failed("literal backwards", _e); }
try {
    s = {}; s.gamma = 1; s.alpha = 1; s.eta = 1;
    say("assigned", names_of(s));
} catch (_e) { failed("assigned", _e); }
try { say("built in names", names_of({x: 1, y: 2})); } catch (_e) { failed("built in names", _e); }
try { say("more built in names", names_of({x: 1, y: 2, speed: 3, direction: 4, alpha: 5, depth: 6})); } catch (_e) { failed("more built in names", _e); }
try {
    s = {}; s[$ "image_index"] = 1; s[$ "x"] = 1; s[$ "visible"] = 1; s[$ "k0"] = 1;
    say("built in names by text", names_of(s));
} catch (_e) { failed("built in names by text", _e); }
try { say("parsed", names_of(json_parse(@'{"p0": 0, "p1": 1, "p2": 2, "p3": 3, "p4": 4, "p5": 5}'))); } catch (_e) { failed("parsed", _e); }
try { say("as text", string({alpha: 1, beta: 2, gamma: 3, delta: 4})); } catch (_e) { failed("as text", _e); }
try { say("as json", json_stringify({alpha: 1, beta: 2, gamma: 3, delta: 4})); } catch (_e) { failed("as json", _e); }
try {
    var made = instance_create_depth(0, 0, 0, obj_blank); made.alpha = 1; made.gamma = 1; made.beta = 1; made.eta = 1; made.zeta = 1;
    say("of an instance", variable_instance_get_names(made));
} catch (_e) { failed("of an instance", _e); }
show_debug_message("> end");
game_end();
