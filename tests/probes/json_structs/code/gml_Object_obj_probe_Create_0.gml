// json_stringify and json_parse.
try { say("empty", [json_stringify({}), json_stringify([])]); } catch (_e) { failed("empty", _e); }
try { say("integers", json_stringify([0, 5, -7, 12345678901])); } catch (_e) { failed("integers", _e); }
try { say("fractions", json_stringify([0.1, -2.5, v(1) / 3, v(0.1) + 0.2])); } catch (_e) { failed("fractions", _e); }
try { say("extremes", json_stringify([power(10, 21), 0.0000001, v(0) * -1])); } catch (_e) { failed("extremes", _e); }
try { say("bools", json_stringify([v(1) == 1, v(1) == 0, true])); } catch (_e) { failed("bools", _e); }
try { say("int64", json_stringify([int64(5), int64("9007199254740993")])); } catch (_e) { failed("int64", _e); }
try { say("undefined", [json_stringify([undefined]), json_stringify({a: undefined})]); } catch (_e) { failed("undefined", _e); }
try { say("null pointer", json_stringify([pointer_null])); } catch (_e) { failed("null pointer", _e); }
try { say("not finite", json_stringify([infinity, -infinity, NaN])); } catch (_e) { failed("not finite", _e); }
try { say("escapes", json_stringify(["a\"b\\c/d\n\r\t" + chr(1) + chr(127)])); } catch (_e) { failed("escapes", _e); }
try { say("unicode", json_stringify(["é日😀"])); } catch (_e) { failed("unicode", _e); }
try { say("top values", [json_stringify(5), json_stringify("a"), json_stringify(undefined)]); } catch (_e) { failed("top values", _e); }
try { say("nested", json_stringify({a: [{b: {}}, []]})); } catch (_e) { failed("nested", _e); }
try { say("constructor", json_stringify(new Hero())); } catch (_e) { failed("constructor", _e); }
try { say("method in struct", json_stringify({f: function() {}})); } catch (_e) { failed("method in struct", _e); }
try { say("method in array", json_stringify([1, function() {}, 2])); } catch (_e) { failed("method in array", _e); }
try {
    var s = {};
    s[$ "a\"b"] = 1;
    say("key escapes", json_stringify(s));
} catch (_e) { failed("key escapes", _e); }
try {
    var s = {a: 1, b: 2};
    variable_struct_remove(s, "a");
    say("removed field", json_stringify(s));
} catch (_e) { failed("removed field", _e); }
try {
    var t = {n: 1};
    say("shared twice", json_stringify([t, t]));
} catch (_e) { failed("shared twice", _e); }
try {
    hp = 3;
    say("instance", json_stringify({who: self}));
} catch (_e) { failed("instance", _e); }
try { say("parse numbers", json_parse("[5, -2.5, 1e3, 1.0, 2147483648, 12345678901]")); } catch (_e) { failed("parse numbers", _e); }
try { say("parse huge integer", json_parse("[9007199254740993]")); } catch (_e) { failed("parse huge integer", _e); }
try { say("parse bools", json_parse("[true, false]")); } catch (_e) { failed("parse bools", _e); }
try { say("parse null", json_parse("[null]")); } catch (_e) { failed("parse null", _e); }
try {
    var s = json_parse("{\"a\": null}");
    say("parse null field", [s.a == undefined, is_undefined(s.a), s.a ?? 1]);
} catch (_e) { failed("parse null field", _e); }
try { say("parse escapes", json_parse("[\"a\\n\\u00e9\\/\\ud83d\\ude00\"]")); } catch (_e) { failed("parse escapes", _e); }
try { say("parse top number", json_parse("5")); } catch (_e) { failed("parse top number", _e); }
try { say("parse top string", json_parse("\"a\"")); } catch (_e) { failed("parse top string", _e); }
try { say("parse top null", json_parse("null")); } catch (_e) { failed("parse top null", _e); }
try { say("parse empty", json_parse("")); } catch (_e) { failed("parse empty", _e); }
try { say("parse word", json_parse("hello")); } catch (_e) { failed("parse word", _e); }
try { say("parse truncated", json_parse("{\"a\": 1")); } catch (_e) { failed("parse truncated", _e); }
try { say("parse undefined", json_parse(v(undefined))); } catch (_e) { failed("parse undefined", _e); }
try { say("parse trailing comma", json_parse("{\"a\": [1,],}")); } catch (_e) { failed("parse trailing comma", _e); }
try { say("parse comments", json_parse("{/* c */ \"a\": 1 // d\n}")); } catch (_e) { failed("parse comments", _e); }
try { say("parse single quotes", json_parse("{'a': 'b'}")); } catch (_e) { failed("parse single quotes", _e); }
try { say("parse trailing text", json_parse("{\"a\": 1} extra")); } catch (_e) { failed("parse trailing text", _e); }
try { say("parse duplicate", json_parse("{\"a\": 1, \"a\": 2}")); } catch (_e) { failed("parse duplicate", _e); }
try { say("parse byte order mark", json_parse(chr(65279) + "{\"a\": 1}")); } catch (_e) { failed("parse byte order mark", _e); }
try { say("parse leading zero", json_parse("[010]")); } catch (_e) { failed("parse leading zero", _e); }
try { say("parse builtin names", json_parse("{\"x\": 1, \"id\": \"a\", \"room\": 2}")); } catch (_e) { failed("parse builtin names", _e); }
try { say("parse instanceof", instanceof(json_parse("{}"))); } catch (_e) { failed("parse instanceof", _e); }
try { say("int64 trip", json_parse(json_stringify([int64(5), int64("9007199254740993")]))); } catch (_e) { failed("int64 trip", _e); }
try { say("infinity trip", json_parse(json_stringify([infinity, NaN]))); } catch (_e) { failed("infinity trip", _e); }
try { say("exact trip", json_parse(json_stringify([pi]))[0] - pi == 0); } catch (_e) { failed("exact trip", _e); }
try {
    var s = {};
    s.me = s;
    say("cycle", json_stringify(s));
} catch (_e) { failed("cycle", _e); }
show_debug_message("> end");
game_end();
