// Self, other and arguments in each kind of call: what 2022.3 lacks.
tag = "instance"; global.tag = "global";
var a = {tag: "a"}, b = {tag: "b"}, c = {tag: "c"}, r; a.both = method(a, scopes); a.loose = method(undefined, scopes); a.plain = scopes; b.both = method(b, scopes);
try {
    with (c) with (b) r = method_call(a.both, []);
    say("method_call", r);
} catch (_e) { failed("method_call", _e); }
try {
    with (c) with (b) r = array_map([1], a.both);
    say("map callback", r);
} catch (_e) { failed("map callback", _e); }
try {
    with (c) with (b) r = array_map([1], scopes);
    say("loose map callback", r);
} catch (_e) { failed("loose map callback", _e); }
try { say("method_call ranges", over([[0, 3], [1, 9], [-1, -3], [5, 1]], function(n) { return method_call(method(undefined, gather), [1, 2, 3], n[0], n[1]); })); } catch (_e) { failed("method_call ranges", _e); }
show_debug_message("> end");
game_end();
