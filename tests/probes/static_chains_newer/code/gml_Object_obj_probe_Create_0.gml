// Statics under inheritance, and the fields of errors: what 2022.3 lacks.
try { say("thrown through array_map", error_of(function() { array_map([1], function() { throw "mine"; }); })); } catch (_e) { failed("thrown through array_map", _e); }
try { say("static_get", [static_get(new Child()) == static_get(Child), static_get(static_get(Child)) == static_get(Parent), typeof(static_get(static_get(Parent))), typeof(static_get({})), static_get({}) == static_get(static_get(Parent)), typeof(static_get(static_get({}))), static_get(5), typeof(static_get(v))]); } catch (_e) { failed("static_get", _e); }
try {
    var n = variable_struct_get_names(static_get(Child));
    say("static names", [n, instanceof(static_get(Child)), instanceof(static_get(Parent))]);
} catch (_e) { failed("static names", _e); }
try {
    var s = {}; static_set(s, static_get(Child));
    say("static_set", [instanceof(s), s.kind, is_instanceof(s, Parent)]);
} catch (_e) { failed("static_set", _e); }
try {
    var s = {}; static_set(s, {k: 1});
    say("static_set of a literal", [instanceof(s), s.k]);
} catch (_e) { failed("static_set of a literal", _e); }
try { say("is_instanceof", [is_instanceof(new Child(), Parent), is_instanceof(new Parent(), Child), is_instanceof({}, Parent), is_instanceof(5, Parent), is_instanceof(new Child(), method(undefined, Child)), is_instanceof(static_get(Child), Parent)]); } catch (_e) { failed("is_instanceof", _e); }
try {
    var k = new Child(); k.inner = {f: 1}; k.own = method(k, v); var d = variable_clone(k);
    say("clone", [instanceof(d), d.inner == k.inner, method_get_self(d.own) == d, variable_clone(k, 0) == k, variable_clone([[1]], 0), variable_clone("a")]);
} catch (_e) { failed("clone", _e); }
try {
    var a = [[[1]]], d = variable_clone(a, 1), z = variable_clone(a, 0);
    say("clone depth", [d[0] == a[0], d[0][0] == a[0][0], z == a, z[0] == a[0]]);
} catch (_e) { failed("clone depth", _e); }
try {
    var s = {}, h = variable_get_hash("hashed"); struct_set_from_hash(s, h, 4); var r = [string(s), struct_get_from_hash(s, h), struct_exists_from_hash(s, h)]; struct_remove_from_hash(s, h);
    say("hashes", [r, s]);
} catch (_e) { failed("hashes", _e); }
try {
    global.log = ""; struct_foreach({only: 2}, function(n, e) { global.log += n + string(e); });
    say("foreach", global.log);
} catch (_e) { failed("foreach", _e); }
try {
    var s = {}; struct_set(s, "a", 1); var r = [struct_get(s, "a"), struct_exists(s, "a"), struct_get_names(s), struct_names_count(s)]; struct_remove(s, "a");
    say("short names", [r, s]);
} catch (_e) { failed("short names", _e); }
show_debug_message("> end");
game_end();
