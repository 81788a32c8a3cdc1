// What the JSON functions take and give at the edges.
texts = ["5", "-", "1.", ".5", "+1", "01", "0x10", "1e2", "1E+2", "2147483647", "2147483648", "-2147483649", "9223372036854775808", "1.0", "TRUE", "Null", "nan", "NaN", "Infinity", "-infinity", "tru", "'a'", @'"\x"', @'"\u00e9"', @'"\u12"', @'"a\u0000b"', "\"a\nb\"", "", "1,", ",1", "1,,2", "/*c*/1", "1 2", "undefined"];
try { say("parse in an array", over(texts, function(t) { return json_parse("[" + t + "]"); })); } catch (_e) { failed("parse in an array", _e); }
try { say("decode in a map", over(texts, function(t) { var m = json_decode(@'{"k":' + t + "}"); return m == -1 ? "failed" : ds_map_exists(m, "k") ? m[? "k"] : "default"; })); } catch (_e) { failed("decode in a map", _e); }
tops = ["5", "5 ", "true", "null", @'"a"', "a", "", " ", "[1]x", "[1] ", "{}{}", "[", "{", "]", @'{"a"}', @'{"a":}', "{1:2}", "5x", "//c\n[1]"];
try { say("parse at the top", over(tops, function(t) { return json_parse(t); })); } catch (_e) { failed("parse at the top", _e); }
try { say("decode at the top", over(tops, function(t) { var m = json_decode(t); return m == -1 ? "failed" : json_encode(m); })); } catch (_e) { failed("decode at the top", _e); }
try { say("parse depth", over([31, 32, 33, 127, 128, 129, 200], function(n) { return is_array(json_parse(string_repeat("[", n) + string_repeat("]", n))); })); } catch (_e) { failed("parse depth", _e); }
try { say("parse special texts", json_parse(@'["@i64@ff$i64$", "@i64@ff", "@@nan$$", "@@infinity$$", "@@-infinity$$", "nan", "infinity", "@@undefined$$", "@@null$$"]')); } catch (_e) { failed("parse special texts", _e); }
try { say("parse duplicate and empty keys", json_parse(@'{"a": 1, "a": 2, "x": 3}')); } catch (_e) { failed("parse duplicate and empty keys", _e); }
try { say("parse an empty key", json_parse(@'{"": 1}')); } catch (_e) { failed("parse an empty key", _e); }
try { say("stringify numbers", over([1, 0.5, 100000000000000000000, 0.0001, 0.00001, 123456789.125, 2147483648, power(2, 53), power(10, 16), power(10, 17), power(10, 40), int64(5), int64(2147483647), int64(2147483648), int64(-1), int64(-2147483649), true, v(1) == 1], function(n) { return json_stringify([n]); })); } catch (_e) { failed("stringify numbers", _e); }
try { say("stringify at the top", over([5, "a", undefined, pointer_null, ptr(255), [], {}, function() {}, NaN], function(n) { return json_stringify(n); })); } catch (_e) { failed("stringify at the top", _e); }
try { say("stringify members", over([undefined, function() {}, pointer_null, [[]], {}], function(n) { return json_stringify({k: n}); })); } catch (_e) { failed("stringify members", _e); }
try { say("stringify escapes", json_stringify([chr(8) + chr(12) + chr(31) + chr(127) + "/<é"])); } catch (_e) { failed("stringify escapes", _e); }
try {
    var s = {}, a = [1]; s.me = s; array_push(a, a);
    say("stringify a cycle", [json_stringify(s), json_stringify(a)]);
} catch (_e) { failed("stringify a cycle", _e); }
try {
    var s = {};
    say("stringify a shared struct", json_stringify([s, s]));
} catch (_e) { failed("stringify a shared struct", _e); }
try { say("stringify with toString", json_stringify([{toString: function() { return "t"; }}])); } catch (_e) { failed("stringify with toString", _e); }
try { say("encode kinds", over([int64(5), true, v(1) == 1, ptr(255), function() {}, [undefined, {}], power(10, 16)], function(n) { var m = ds_map_create(); m[? "k"] = n; return json_encode(m); })); } catch (_e) { failed("encode kinds", _e); }
try { say("encode keys", over([1.5, int64(5), undefined, v(1) == 1], function(n) { var m = ds_map_create(); m[? n] = 1; return json_encode(m); })); } catch (_e) { failed("encode keys", _e); }
try { say("encode of no map", json_encode(9999)); } catch (_e) { failed("encode of no map", _e); }
try {
    var m = ds_map_create(), l = ds_list_create(); ds_map_add_list(m, "l", l); ds_list_destroy(l);
    say("encode a dead list", json_encode(m));
} catch (_e) { failed("encode a dead list", _e); }
try {
    var m = json_decode(@'{"a": {"c": {}}, "b": {}}'), a = m[? "a"];
    say("decode numbering", [real(a) - real(m), real(a[? "c"]) - real(m), real(m[? "b"]) - real(m)]);
} catch (_e) { failed("decode numbering", _e); }
try {
    var m = json_decode(@'[[[]], []]'), a = m[? "default"], b = a[| 0];
    say("decode numbering of lists", [real(b) - real(a), real(b[| 0]) - real(a), real(a[| 1]) - real(a)]);
} catch (_e) { failed("decode numbering of lists", _e); }
show_debug_message("> end");
game_end();
