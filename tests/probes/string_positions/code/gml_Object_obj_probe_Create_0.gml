// Strings at and beyond their ends.
places = [-9, -2, -1, 0, 1, 1.5, 2.5, 5, 6, 7];
try { say("char_at", over(places, function(n) { return string_char_at("héllo", n); })); } catch (_e) { failed("char_at", _e); }
try { say("ord_at", over(places, function(n) { return string_ord_at("héllo", n); })); } catch (_e) { failed("ord_at", _e); }
try { say("byte_at", over(places, function(n) { return string_byte_at("héllo", n); })); } catch (_e) { failed("byte_at", _e); }
try { say("of nothing", [string_char_at("", 1), string_ord_at("", 1), string_byte_at("", 1), ord(""), string_copy("", 1, 1)]); } catch (_e) { failed("of nothing", _e); }
try { say("set_byte_at", over(places, function(n) { return string_set_byte_at("hello", n, 65); })); } catch (_e) { failed("set_byte_at", _e); }
try { say("copy from", over(places, function(n) { return string_copy("héllo", n, 2); })); } catch (_e) { failed("copy from", _e); }
try { say("copy count", over(places, function(n) { return string_copy("héllo", 3, n); })); } catch (_e) { failed("copy count", _e); }
try { say("delete from", over(places, function(n) { return string_delete("héllo", n, 2); })); } catch (_e) { failed("delete from", _e); }
try { say("delete count", over(places, function(n) { return string_delete("héllo", 3, n); })); } catch (_e) { failed("delete count", _e); }
try { say("delete backwards from", over(places, function(n) { return string_delete("héllo", n, -2); })); } catch (_e) { failed("delete backwards from", _e); }
try { say("insert", over(places, function(n) { return string_insert("_", "héllo", n); })); } catch (_e) { failed("insert", _e); }
try { say("pos_ext", over(places, function(n) { return string_pos_ext("a", "aéaba", n); })); } catch (_e) { failed("pos_ext", _e); }
try { say("pos_ext of nothing", over(places, function(n) { return string_pos_ext("", "aéaba", n); })); } catch (_e) { failed("pos_ext of nothing", _e); }
try { say("last_pos_ext", over(places, function(n) { return string_last_pos_ext("a", "aéaba", n); })); } catch (_e) { failed("last_pos_ext", _e); }
try { say("last_pos_ext of two", over([0, 1, 2, 3, 4, 5], function(n) { return string_last_pos_ext("ab", "abcab", n); })); } catch (_e) { failed("last_pos_ext of two", _e); }
try { say("last_pos_ext absent", over([-1, 0, 1, 5], function(n) { return string_last_pos_ext("z", "abcab", n); })); } catch (_e) { failed("last_pos_ext absent", _e); }
try { say("last_pos_ext of nothing", over([0, 1, 3, 5], function(n) { return string_last_pos_ext("", "abcab", n); })); } catch (_e) { failed("last_pos_ext of nothing", _e); }
try { say("empty searches", [string_pos("", "abc"), string_pos("", ""), string_pos("a", ""), string_last_pos("", "aéc"), string_last_pos("", ""), string_count("", "aéc"), string_count("", ""), string_count("aa", "aaaa")]); } catch (_e) { failed("empty searches", _e); }
try { say("empty replacements", [string_replace("abc", "", "x"), string_replace_all("abc", "", "x"), string_replace_all("aaa", "aa", "b"), string_replace("", "", "x"), string_replace_all("aba", "a", "")]); } catch (_e) { failed("empty replacements", _e); }
try { say("repeat", over([-1, 0, 1.9, 2.5], function(n) { return string_repeat("ab", n); })); } catch (_e) { failed("repeat", _e); }
try { say("chr", over([0, -1, 65.9, 233, 55296, 65536, 1114111, 1114112], function(n) { return hex_of(chr(n)); })); } catch (_e) { failed("chr", _e); }
try { say("ansi_char", over([0, 65, 200, 321, -191], function(n) { return hex_of(ansi_char(n)); })); } catch (_e) { failed("ansi_char", _e); }
try { say("ord", [ord(v("é")), ord(v("😀")), ord(v("ab")), ord(ansi_char(200)), string_length("😀é"), string_byte_length("😀é")]); } catch (_e) { failed("ord", _e); }
try { say("upper", string_upper("aßàÿµǆάяіωςı")); } catch (_e) { failed("upper", _e); }
try { say("lower", string_lower("AÀŸİΣΆЯІ×")); } catch (_e) { failed("lower", _e); }
try { say("filters", [string_letters("aé1_Z я"), string_digits("-1.5e3٣"), string_lettersdigits("aé1_Z")]); } catch (_e) { failed("filters", _e); }
try { say("hashes", [string_hash_to_newline("a#b"), string_hash_to_newline("a\\#b"), string_hash_to_newline("#"), string_hash_to_newline("\\\\#")]); } catch (_e) { failed("hashes", _e); }
try { say("format widths", over([[1.5, 5, 2], [-1.5, 5, 0], [2.5, 0, 0], [123.456, 1, 1], [1, -3, 1], [1, 3, -1], [0.5, 0, 20], [infinity, 6, 2], [NaN, 6, 2], [-0.001, 0, 1], [power(10, 22), 0, 0], [1.25, 2.9, 1.9]], function(n) { return string_format(n[0], n[1], n[2]); })); } catch (_e) { failed("format widths", _e); }
try { say("numbers as text", [string_pos(2, 123), string_copy(12345, 2, 2), string_length(1.5), string_count(1, 11), string_repeat(1, 2), string_digits(1.5)]); } catch (_e) { failed("numbers as text", _e); }
show_debug_message("> end");
game_end();
