// Self, other and arguments in each kind of call.
tag = "instance"; global.tag = "global";
var a = {tag: "a"}, b = {tag: "b"}, c = {tag: "c"}, r; a.both = method(a, scopes); a.loose = method(undefined, scopes); a.plain = scopes; b.both = method(b, scopes);
try { say("bound", a.both()); } catch (_e) { failed("bound", _e); }
try {
    with (b) r = a.both();
    say("bound from with", r);
} catch (_e) { failed("bound from with", _e); }
try {
    with (c) with (b) r = a.both();
    say("bound from two withs", r);
} catch (_e) { failed("bound from two withs", _e); }
try {
    with (c) with (a) r = a.both();
    say("bound from its own with", r);
} catch (_e) { failed("bound from its own with", _e); }
try {
    var f = a.both; with (c) with (b) r = f();
    say("bound in a local", r);
} catch (_e) { failed("bound in a local", _e); }
try {
    with (c) with (a) r = both();
    say("bound by name", r);
} catch (_e) { failed("bound by name", _e); }
try {
    with (c) with (b) r = a.loose();
    say("loose", r);
} catch (_e) { failed("loose", _e); }
try {
    var f = a.loose; with (c) with (b) r = f();
    say("loose in a local", r);
} catch (_e) { failed("loose in a local", _e); }
try {
    with (c) with (b) r = a.plain();
    say("plain", r);
} catch (_e) { failed("plain", _e); }
try {
    with (c) with (b) r = scopes();
    say("script", r);
} catch (_e) { failed("script", _e); }
try {
    with (c) with (b) r = script_execute(scopes);
    say("script_execute", r);
} catch (_e) { failed("script_execute", _e); }
try {
    with (c) with (b) r = script_execute(a.both);
    say("script_execute bound", r);
} catch (_e) { failed("script_execute bound", _e); }
try {
    with (c) with (b) r = script_execute_ext(a.both, []);
    say("script_execute_ext bound", r);
} catch (_e) { failed("script_execute_ext bound", _e); }
try {
    with (c) with (b) r = new Witness();
    say("constructor", r.seen);
} catch (_e) { failed("constructor", _e); }
try {
    with (c) with (b) r = {seen: other.tag, own: tag};
    say("literal", r);
} catch (_e) { failed("literal", _e); }
try {
    with (c) with (b) array_sort([1, 2], method(a, function() { global.seen = scopes(); return 0; }));
    say("sort callback", global.seen);
} catch (_e) { failed("sort callback", _e); }
try {
    with (c) with (b) array_sort([1, 2], method(undefined, function() { global.seen = scopes(); return 0; }));
    say("loose sort callback", global.seen);
} catch (_e) { failed("loose sort callback", _e); }
try {
    a.toString = method(undefined, scopes); with (c) with (b) r = string(a);
    say("toString", r);
} catch (_e) { failed("toString", _e); }
try {
    with (b) with (self) r = scopes();
    say("with self", r);
} catch (_e) { failed("with self", _e); }
try {
    with (c) with (b) with (other) r = scopes();
    say("with other", r);
} catch (_e) { failed("with other", _e); }
try {
    with (b) with (global) r = scopes();
    say("with global", r);
} catch (_e) { failed("with global", _e); }
try { say("in the event", scopes()); } catch (_e) { failed("in the event", _e); }
try { say("count of unused", [count_only(), count_only(1), count_only(1, 2, 3), count_named(), count_named(1), count_first(), count_first(1, 2, 3)]); } catch (_e) { failed("count of unused", _e); }
try { say("count with third", [count_third(), count_third(1), count_third(1, 2, 3, 4)]); } catch (_e) { failed("count with third", _e); }
try { say("count with index", count_index(1, 2)); } catch (_e) { failed("count with index", _e); }
try {
    var f = function(p, q) { var t = q; return argument_count; };
    say("count of a method", [f(), f(1), script_execute(f), script_execute_ext(f, [1])]);
} catch (_e) { failed("count of a method", _e); }
try { say("count of a constructor", new Counted().count); } catch (_e) { failed("count of a constructor", _e); }
try { say("variable index", over([0, 1, 2, 20], function(n) { return pick(n, "second"); })); } catch (_e) { failed("variable index", _e); }
try { say("write by index", over([1, 2], function(n) { return poke(n, "second"); })); } catch (_e) { failed("write by index", _e); }
try { say("new of a function", over([0, 1, 2], function(n) { var f = n == 0 ? v : n == 1 ? function() {} : max; return new f(); })); } catch (_e) { failed("new of a function", _e); }
try {
    var f = function() constructor { n = 1; };
    say("new of an inner constructor", new f());
} catch (_e) { failed("new of an inner constructor", _e); }
try {
    var s = {}; with (s) Counted();
    say("constructor called", s);
} catch (_e) { failed("constructor called", _e); }
try {
    var s = {}, f = Counted; with (s) f();
    say("constructor called by value", s);
} catch (_e) { failed("constructor called by value", _e); }
try {
    var s = {}, f = method(s, Counted); f();
    say("constructor as a method", s);
} catch (_e) { failed("constructor as a method", _e); }
try {
    var s = {}; with (s) script_execute(Counted);
    say("constructor executed", [s, instanceof(s)]);
} catch (_e) { failed("constructor executed", _e); }
try { say("constructor result", typeof(script_execute(method({}, Counted)))); } catch (_e) { failed("constructor result", _e); }
try {
    var f = method(v(123456), scopes);
    say("method of a dead id", f());
} catch (_e) { failed("method of a dead id", _e); }
try {
    var f = method(v(-1), scopes);
    say("method of minus one", f());
} catch (_e) { failed("method of minus one", _e); }
try {
    var f = method(v("a"), scopes);
    say("method of text", f());
} catch (_e) { failed("method of text", _e); }
try {
    var f = method(a.both, function() { return typeof(self); });
    say("method of a method", f());
} catch (_e) { failed("method of a method", _e); }
try {
    var f = method(undefined, a.both);
    say("rebound to nothing", f());
} catch (_e) { failed("rebound to nothing", _e); }
try { say("index kinds", [typeof(method_get_index(scopes)), typeof(method_get_index(max)), typeof(method_get_index(a.both)), method_get_index(v(-1)), typeof(method_get_self(method(self, v))), typeof(method_get_self(method(global, v)))]); } catch (_e) { failed("index kinds", _e); }
try { say("names", [script_get_name(a.both), script_get_name(method(undefined, max)), script_get_name(v(999999)), script_get_name(Counted)]); } catch (_e) { failed("names", _e); }
try { say("exists", [script_exists(a.both), script_exists(max), script_exists(v(99999)), script_exists(Counted)]); } catch (_e) { failed("exists", _e); }
try { say("text of a built-in", string(method(undefined, max))); } catch (_e) { failed("text of a built-in", _e); }
try { say("global function as a variable", [typeof(global.scopes), variable_global_exists("scopes"), variable_instance_exists(id, "scopes")]); } catch (_e) { failed("global function as a variable", _e); }
try {
    var t = v(123456); t.hp = 1;
    say("set through a dead id", "no error");
} catch (_e) { failed("set through a dead id", _e); }
try {
    obj_blank.hp = 1;
    say("set through an object with none", "no error");
} catch (_e) { failed("set through an object with none", _e); }
try {
    var t = v(undefined); t.hp = 1;
    say("set through undefined", "no error");
} catch (_e) { failed("set through undefined", _e); }
try { say("set by name on a dead id", variable_instance_set(v(123456), "hp", 1)); } catch (_e) { failed("set by name on a dead id", _e); }
try { say("get by keyword", [variable_instance_get(v(-1), "tag"), variable_instance_get(v(-5), "tag"), variable_instance_get(global, "tag"), variable_instance_get(obj_probe, "tag"), variable_instance_get(noone, "tag"), variable_struct_get(id, "tag"), variable_struct_get(self, "x")]); } catch (_e) { failed("get by keyword", _e); }
try { say("built-in names", [variable_instance_exists(id, "x"), variable_instance_exists(id, "room"), variable_instance_get(id, "room_speed") != undefined, variable_global_exists("room"), variable_global_get("score"), variable_struct_exists({}, "x"), variable_struct_exists({}, "toString"), variable_struct_exists({}, "room")]); } catch (_e) { failed("built-in names", _e); }
try {
    alarm[0] = 5;
    say("built-in array by name", variable_instance_get(id, "alarm"));
} catch (_e) { failed("built-in array by name", _e); }
try {
    var s = {score: 4}; s.lives = 2; with (s) health = 3;
    say("struct with a global name", [s, score, lives, health]);
} catch (_e) { failed("struct with a global name", _e); }
try { say("results of setters", [variable_global_exists("g"), variable_global_set("g", 1), variable_instance_set(id, "g", 1), variable_struct_set({}, "g", 1), variable_global_get("nothing")]); } catch (_e) { failed("results of setters", _e); }
try { say("execute ranges", over([[0, 3], [1, 1], [2, 1], [1, 0]], function(n) { return script_execute_ext(gather, [1, 2, 3], n[0], n[1]); })); } catch (_e) { failed("execute ranges", _e); }
show_debug_message("> end");
game_end();
