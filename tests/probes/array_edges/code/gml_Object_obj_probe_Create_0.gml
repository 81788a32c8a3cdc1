// The older array functions at and beyond the ends.
ends = [-9, -3, -1, 0, 1.5, 2, 3, 5];
try { say("create", [array_create(0), array_create(2), array_create(2.9, "a"), array_create(1, undefined)]); } catch (_e) { failed("create", _e); }
try { say("create negative", array_create(v(-1))); } catch (_e) { failed("create negative", _e); }
try { say("get", over(ends, function(n) { return array_get([1, 2, 3], n); })); } catch (_e) { failed("get", _e); }
try { say("set", over(ends, function(n) { var a = [1, 2, 3]; array_set(a, n, 9); return a; })); } catch (_e) { failed("set", _e); }
try { say("write", over(ends, function(n) { var a = [1, 2, 3]; a[n] = 9; return a; })); } catch (_e) { failed("write", _e); }
try { say("insert", over(ends, function(n) { var a = [1, 2, 3]; array_insert(a, n, 8, 9); return a; })); } catch (_e) { failed("insert", _e); }
try { say("delete from", over(ends, function(n) { var a = [1, 2, 3]; array_delete(a, n, 2); return a; })); } catch (_e) { failed("delete from", _e); }
try { say("delete count", over(ends, function(n) { var a = [1, 2, 3]; array_delete(a, 1, n); return a; })); } catch (_e) { failed("delete count", _e); }
try { say("delete backwards", over(ends, function(n) { var a = [1, 2, 3]; array_delete(a, n, -2); return a; })); } catch (_e) { failed("delete backwards", _e); }
try { say("resize", over([0, 1.9, 4], function(n) { var a = [1, 2, 3]; array_resize(a, n); return a; })); } catch (_e) { failed("resize", _e); }
try { say("copy to", over(ends, function(n) { var a = [1, 2, 3]; array_copy(a, n, [7, 8], 0, 2); return a; })); } catch (_e) { failed("copy to", _e); }
try { say("copy from", over(ends, function(n) { var a = [1, 2, 3]; array_copy(a, 0, [7, 8, 9], n, 2); return a; })); } catch (_e) { failed("copy from", _e); }
try { say("copy count", over(ends, function(n) { var a = [1, 2, 3]; array_copy(a, 1, [7, 8, 9], 1, n); return a; })); } catch (_e) { failed("copy count", _e); }
try {
    var a = [1, 2, 3, 4], b = [1, 2, 3, 4]; array_copy(a, 1, a, 0, 3); array_copy(b, 0, b, 1, 3);
    say("copy onto itself", [a, b]);
} catch (_e) { failed("copy onto itself", _e); }
try {
    var a = [];
    say("push and pop", [array_pop(a), array_push(a, 1, 2), array_pop(a), array_length(a)]);
} catch (_e) { failed("push and pop", _e); }
try {
    var a = [2, 1];
    say("results", [array_set(a, 0, 1), array_resize(a, 2), array_sort(a, true), array_insert(a, 0, 1), array_delete(a, 0, 1), array_copy(a, 0, [1], 0, 1)]);
} catch (_e) { failed("results", _e); }
try { say("equals", [array_equals([], []), array_equals([[1]], [[1]]), array_equals([1], ["1"]), array_equals([NaN], [NaN]), array_equals([undefined], [undefined]), array_equals([{}], [{}]), array_equals([true], [1]), array_equals([1], [1, 2]), array_equals(["a"], [0])]); } catch (_e) { failed("equals", _e); }
try { say("equals of no array", [array_equals(v(1), v(1)), array_equals([1], v(undefined))]); } catch (_e) { failed("equals of no array", _e); }
try {
    var a = [[1, 2], 3];
    say("two dimensions", [array_height_2d(a), array_length_2d(a, 0), array_length_2d(a, 1), array_length_2d(a, 5), array_length_1d(a), array_height_2d(5), array_height_2d([1, 2])]);
} catch (_e) { failed("two dimensions", _e); }
try {
    var a = 5; a[1] = 1; var b = [5]; b[0][1] = 1;
    say("write into a number", [a, b]);
} catch (_e) { failed("write into a number", _e); }
try {
    var a = []; a[1][2] = 1;
    say("write deep", a);
} catch (_e) { failed("write deep", _e); }
try { say("sort kinds", over([[2, "10", 1, "9"], ["b", 2, "a", 1], [3, undefined, 1], [true, 0.5, int64(2), -1], [2, NaN, 1], ["b", "", "B", "é", "a"], [1.000001, 1, 0.999999], [[2], [1]]], function(a) { array_sort(a, true); return a; })); } catch (_e) { failed("sort kinds", _e); }
try { say("sort kinds down", over([[2, "10", 1, "9"], ["b", 2, "a", 1], [3, undefined, 1], [1, 1.000001, 0.999999]], function(a) { array_sort(a, false); return a; })); } catch (_e) { failed("sort kinds down", _e); }
try {
    var a = [0.3, 0.1, 0.2, 1.5]; array_sort(a, function(p, q) { return p - q; });
    say("sort by fractions", a);
} catch (_e) { failed("sort by fractions", _e); }
try {
    var a = [3, 1, 2, 5, 4]; array_sort(a, function(p, q) { return p > q; });
    say("sort by truth", a);
} catch (_e) { failed("sort by truth", _e); }
try {
    var a = []; for (var i = 0; i < 20; i++) a[i] = i; array_sort(a, function(p, q) { return p mod 3 - q mod 3; });
    say("sort ties", a);
} catch (_e) { failed("sort ties", _e); }
try {
    global.log = ""; array_sort([3, 1, 2], function(p, q) { global.log += string(p) + string(q) + " "; return p - q; });
    say("sort calls", global.log);
} catch (_e) { failed("sort calls", _e); }
show_debug_message("> end");
game_end();
