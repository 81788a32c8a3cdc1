// Structs: names, their order, text and access.
try {
    var s = {one: 1, two: 2};
    variable_struct_remove(s, "one");
    say("count after removal", [variable_struct_names_count(s), variable_struct_exists(s, "one"), s[$ "one"], string(s)]);
} catch (_e) { failed("count after removal", _e); }
try {
    var s = {one: 1};
    variable_struct_remove(s, "one");
    say("read after removal", s.one);
} catch (_e) { failed("read after removal", _e); }
try { say("remove missing", variable_struct_remove({}, "nothing")); } catch (_e) { failed("remove missing", _e); }
try { say("string empty", string({})); } catch (_e) { failed("string empty", _e); }
try { say("string one", string({a: "text"})); } catch (_e) { failed("string one", _e); }
try { say("string nested", string({a: {b: [1, {c: undefined}]}})); } catch (_e) { failed("string nested", _e); }
try { say("string vec", string(new Vec(1, 2.5))); } catch (_e) { failed("string vec", _e); }
try {
    var s = {};
    s.me = s;
    say("string cycle", string(s));
} catch (_e) { failed("string cycle", _e); }
try {
    var t = {n: 1};
    say("string twice the same", string([t, t]));
} catch (_e) { failed("string twice the same", _e); }
try { say("toString static", string(new Named())); } catch (_e) { failed("toString static", _e); }
try { say("toString in literal", string({toString: function() { return "mine"; }})); } catch (_e) { failed("toString in literal", _e); }
try { say("toString nested", string([new Named(), {inner: new Named()}])); } catch (_e) { failed("toString nested", _e); }
try { say("toString of number", string({toString: function() { return 5; }})); } catch (_e) { failed("toString of number", _e); }
try { say("toString in string function", string_length(new Named())); } catch (_e) { failed("toString in string function", _e); }
try { say("missing by accessor", v({})[$ "nothing"]); } catch (_e) { failed("missing by accessor", _e); }
try {
    var s = {};
    say("missing by dot", s.nothing_here);
} catch (_e) { failed("missing by dot", _e); }
try {
    var s = new Vec(1, 2);
    say("missing of constructor", s.nothing_here);
} catch (_e) { failed("missing of constructor", _e); }
try {
    var s = {};
    say("missing builtin name", s.x);
} catch (_e) { failed("missing builtin name", _e); }
try {
    var s = v(undefined);
    say("dot on undefined", s.one);
} catch (_e) { failed("dot on undefined", _e); }
try {
    var s = v(undefined);
    s.one = 1;
    say("set on undefined", s);
} catch (_e) { failed("set on undefined", _e); }
try {
    var s = v("text");
    say("dot on string", s.one);
} catch (_e) { failed("dot on string", _e); }
try {
    var s = v([1]);
    say("dot on array", s.one);
} catch (_e) { failed("dot on array", _e); }
try {
    var s = v(undefined);
    say("accessor on undefined", s[$ "one"]);
} catch (_e) { failed("accessor on undefined", _e); }
try { say("exists on undefined", variable_struct_exists(v(undefined), "one")); } catch (_e) { failed("exists on undefined", _e); }
try { say("exists on noone", variable_struct_exists(v(noone), "one")); } catch (_e) { failed("exists on noone", _e); }
try { say("names of undefined", variable_struct_get_names(v(undefined))); } catch (_e) { failed("names of undefined", _e); }
try {
    var s = {};
    s[$ 1] = "a";
    s[$ 2.5] = "b";
    say("number as key", [s, s[$ "1"]]);
} catch (_e) { failed("number as key", _e); }
try {
    var s = {};
    s[$ ""] = 1;
    say("empty key", s);
} catch (_e) { failed("empty key", _e); }
try { say("undefined value exists", variable_struct_exists({a: undefined}, "a")); } catch (_e) { failed("undefined value exists", _e); }
try {
    var s = {speed: 3, direction: 450, image_index: "x", visible: 7};
    say("builtin names are plain", s);
} catch (_e) { failed("builtin names are plain", _e); }
try {
    level = 3;
    var s = {level: level + 1, copy: level};
    say("literal reads outer", s);
} catch (_e) { failed("literal reads outer", _e); }
try {
    var s = {owner: self};
    say("literal self", s.owner.id == id);
} catch (_e) { failed("literal self", _e); }
try {
    var s = {a: 1}, t = s;
    delete s;
    say("delete", [s, t]);
} catch (_e) { failed("delete", _e); }
try { say("is_struct", [is_struct({}), is_struct(self), is_struct(id), is_struct(function() {}), is_struct(global), is_struct([])]); } catch (_e) { failed("is_struct", _e); }
try { say("typeof", [typeof({}), typeof(self), typeof(global), typeof(function() {}), typeof(Vec), typeof(pointer_null), typeof(other)]); } catch (_e) { failed("typeof", _e); }
try {
    var s = {n: 1};
    s.n++;
    s[$ "n"] += 2;
    say("increment field", s);
} catch (_e) { failed("increment field", _e); }
try {
    var s = {n: undefined};
    s.n ??= 4;
    s[$ "m"] ??= 5;
    say("nullish assign", s);
} catch (_e) { failed("nullish assign", _e); }
show_debug_message("> end");
game_end();
