// gml: modern
show_debug_message(string("{0} and {1}{2}", "a", [1, "b"])); // expect: a and [ 1,"b" ]{2}
show_debug_message({ a: 1.5, b: { toString: function() { return "own"; } } });
// expect: { a : 1.50, b : own }
show_debug_message(string_split("a,,b,c", ",", true, 2)); // expect: [ "a","b,c" ]
show_debug_message(string_split_ext("a;b--c", [";", "--"])); // expect: [ "a","b","c" ]
show_debug_message(string_trim("  a b\t\n") + string_trim_end("xabab", ["ab"])); // expect: a bx
show_debug_message(string_join_ext("-", [1, 2, 3, 4], -1, -3)); // expect: 4-3-2
show_debug_message(string_delete("hello", -1, -2)); // expect: hel
show_debug_message(string_last_pos("é", "éaéb")); // expect: 3
show_debug_message(real("0x1F") + int64("9007199254740993") % 2); // expect: 32

// Remembered positions must survive an append, and a walk in either direction.
var text = "ab";
show_debug_message(string_length(text)); // expect: 2
text += "é€c";
show_debug_message(string_char_at(text, 4) + string_char_at(text, 5) + string_char_at(text, 3));
// expect: €cé
global.seen = "";
string_foreach(text, function(character, at) { global.seen += character + string(at); }, -1, -infinity);
show_debug_message(global.seen); // expect: c5€4é3b2a1
show_debug_message(sha1_string_utf8(string_repeat("a", 1000)));
// expect: 291e9a6c66994949b57ba5e650361e98fc36b1ba
show_debug_message(md5_string_utf8(string_repeat("a", 56)));
// expect: 3b0c8ac703f828b04c6c197006d17218
