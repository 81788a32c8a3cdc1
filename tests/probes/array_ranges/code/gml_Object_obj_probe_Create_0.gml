// The array functions that take an offset and a length.
ranges = [[0, 9], [1, 2], [-1, -9], [-2, 9], [4, 1], [9, -2], [-9, 2], [-9, -1], [1, 0], [2, -infinity], [infinity, 1], [1.9, 1.9]];
try { say("foreach", over(ranges, function(n) { global.log = ""; array_foreach([5, 6, 7, 8], function(e, i) { global.log += string(i); }, n[0], n[1]); return global.log; })); } catch (_e) { failed("foreach", _e); }
try { say("map", over(ranges, function(n) { return array_map([5, 6, 7, 8], function(e, i) { return e * 10 + i; }, n[0], n[1]); })); } catch (_e) { failed("map", _e); }
try { say("map_ext", over(ranges, function(n) { var a = [5, 6, 7, 8]; var r = array_map_ext(a, function(e, i) { return i; }, n[0], n[1]); return [r, a]; })); } catch (_e) { failed("map_ext", _e); }
try { say("filter", over(ranges, function(n) { return array_filter([5, 6, 7, 8], function(e) { return e != 7; }, n[0], n[1]); })); } catch (_e) { failed("filter", _e); }
try { say("filter_ext", over(ranges, function(n) { var a = [5, 6, 7, 8]; var r = array_filter_ext(a, function(e) { return e != 7; }, n[0], n[1]); return [r, a]; })); } catch (_e) { failed("filter_ext", _e); }
try { say("reduce", over(ranges, function(n) { return array_reduce([5, 6, 7, 8], function(t, e, i) { return t + string(e); }, "", n[0], n[1]); })); } catch (_e) { failed("reduce", _e); }
try { say("reduce without a start", [array_reduce([5, 6, 7], function(t, e) { return t * 10 + e; }), array_reduce([5], max), array_reduce([5], function(t, e) { return [t, e]; }, undefined)]); } catch (_e) { failed("reduce without a start", _e); }
try { say("reduce of nothing", array_reduce([], function(t, e) { return 1; })); } catch (_e) { failed("reduce of nothing", _e); }
try { say("reverse", over(ranges, function(n) { return array_reverse([5, 6, 7, 8], n[0], n[1]); })); } catch (_e) { failed("reverse", _e); }
try { say("reverse_ext", over(ranges, function(n) { var a = [5, 6, 7, 8]; var r = array_reverse_ext(a, n[0], n[1]); return [r, a]; })); } catch (_e) { failed("reverse_ext", _e); }
try { say("unique", over(ranges, function(n) { return array_unique([5, 6, 5, 8], n[0], n[1]); })); } catch (_e) { failed("unique", _e); }
try { say("unique_ext", over(ranges, function(n) { var a = [5, 5, 7, 7]; var r = array_unique_ext(a, n[0], n[1]); return [r, a]; })); } catch (_e) { failed("unique_ext", _e); }
try { say("unique kinds", array_unique([1, 2, 1, "a", "a", [1], [1]])); } catch (_e) { failed("unique kinds", _e); }
try { say("find_index", over(ranges, function(n) { return array_find_index([5, 6, 7, 8], function(e) { return e > 5; }, n[0], n[1]); })); } catch (_e) { failed("find_index", _e); }
try { say("get_index", over(ranges, function(n) { return array_get_index([5, 6, 5, 6], 6, n[0], n[1]); })); } catch (_e) { failed("get_index", _e); }
try { say("any and all", [array_any([], v), array_all([], v), array_any([0, 0.6], v), array_all([1, 0.5], v), array_any([undefined], v)]); } catch (_e) { failed("any and all", _e); }
try { say("copy_while", over(ranges, function(n) { return array_copy_while([5, 6, 7, 8], function(e) { return e != 7; }, n[0], n[1]); })); } catch (_e) { failed("copy_while", _e); }
try { say("contains", [array_contains([1], 1.000001), array_contains([1], "1"), array_contains(["a"], 0), array_contains([undefined], undefined), array_contains([NaN], NaN), array_contains([1, 2], 1, 1), array_contains([[1]], [1])]); } catch (_e) { failed("contains", _e); }
try { say("contains_ext", [array_contains_ext([1, 2], [2, 3]), array_contains_ext([1, 2], [2, 3], true), array_contains_ext([1, 2], [2, 2], true), array_contains_ext([1], []), array_contains_ext([1], [], true), array_contains_ext([1, 2], [1], false, 1)]); } catch (_e) { failed("contains_ext", _e); }
try { say("sets", [array_union([3, 1, 3], [2, 1], ["1"]), array_intersection([3, 1, 3, 2], [2, 3, 3]), array_concat([1], [], [[2]]), array_intersection([1], [])]); } catch (_e) { failed("sets", _e); }
try { say("ends", [array_first([]), array_last([]), array_first([1, 2]), array_last([1, 2]), array_shift([]), array_shift([4, 5])]); } catch (_e) { failed("ends", _e); }
try { say("create_ext", [array_create_ext(3, function(i) { return i * 2; }), array_create_ext(0, v)]); } catch (_e) { failed("create_ext", _e); }
try {
    random_set_seed(5);
    say("shuffle", [array_shuffle([1, 2, 3, 4, 5, 6]), irandom(1000)]);
} catch (_e) { failed("shuffle", _e); }
try {
    random_set_seed(5); var r = []; repeat (8) array_push(r, array_shuffle([1, 2, 3]));
    say("shuffle two", r);
} catch (_e) { failed("shuffle two", _e); }
try {
    random_set_seed(5);
    say("shuffle a range", array_shuffle([1, 2, 3, 4, 5, 6], -2, -4));
} catch (_e) { failed("shuffle a range", _e); }
try {
    random_set_seed(5); var a = [1, 2, 3, 4, 5, 6]; var r = array_shuffle_ext(a, 1, 4);
    say("shuffle_ext", [r, a]);
} catch (_e) { failed("shuffle_ext", _e); }
try { say("built-in callback", array_map([1.5, -2], abs)); } catch (_e) { failed("built-in callback", _e); }
try { say("index kind", array_map([0], function(e, i) { return [typeof(i), argument_count]; })); } catch (_e) { failed("index kind", _e); }
try { say("foreach result", array_foreach([1], v)); } catch (_e) { failed("foreach result", _e); }
show_debug_message("> end");
game_end();
