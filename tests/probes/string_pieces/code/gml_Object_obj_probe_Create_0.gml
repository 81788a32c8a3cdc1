// Splitting, joining, trimming and templates.
try { say("split", [string_split("a,b,,c,", ","), string_split("a,b,,c,", ",", true), string_split("", ","), string_split("", ",", true), string_split("abc", ""), string_split("a--b---c", "--")]); } catch (_e) { failed("split", _e); }
try { say("split limits", over([-1, 0, 1, 1.5, 2, 9, infinity], function(n) { return string_split("a,,b,c", ",", false, n); })); } catch (_e) { failed("split limits", _e); }
try { say("split limits without empties", over([0, 1, 2, 3], function(n) { return string_split(",a,,b,c", ",", true, n); })); } catch (_e) { failed("split limits without empties", _e); }
try { say("split_ext", [string_split_ext("a,b;c", [",", ";"]), string_split_ext("a,b", []), string_split_ext("a<<b<c", ["<", "<<"]), string_split_ext("a<<b<c", ["<<", "<"]), string_split_ext("a1b", [1, ""]), string_split_ext("a,;b;c", [",", ";"], true, 1)]); } catch (_e) { failed("split_ext", _e); }
try { say("trim", [string_trim(" \t\na b\r\n "), string_trim_start("  a "), string_trim_end(" a  "), string_trim("   "), string_trim(chr(160) + "a" + chr(12288)), string_trim(chr(8203) + "a" + chr(65279)) == "a"]); } catch (_e) { failed("trim", _e); }
try { say("trim parts", [string_trim("xyaxy", ["x", "y"]), string_trim("ababa", ["ab"]), string_trim_end("aaa", ["aa"]), string_trim_start(" a", [])]); } catch (_e) { failed("trim parts", _e); }
try { say("starts and ends", [string_starts_with("abc", "ab"), string_starts_with("abc", ""), string_starts_with("", ""), string_ends_with("abc", "bc"), string_ends_with("abc", ""), string_ends_with("c", "bc")]); } catch (_e) { failed("starts and ends", _e); }
try { say("join", [string_join(", ", 1, "a", [2], undefined, 1.5), string_join("-"), string_join(1, 2, 3), string_concat(1, "a", true), string_concat("a")]); } catch (_e) { failed("join", _e); }
try { say("join ranges", over([[0, 9], [1, 1], [-1, -9], [-2, 9], [3, 1], [9, -2], [-9, 2], [1, 0], [0, -infinity]], function(n) { return string_join_ext("-", [1, 2, 3], n[0], n[1]); })); } catch (_e) { failed("join ranges", _e); }
try { say("concat ranges", [string_concat_ext([1, 2, 3]), string_concat_ext([1, 2, 3], 1), string_concat_ext([1, 2, 3], -1, -2), string_concat_ext([])]); } catch (_e) { failed("concat ranges", _e); }
try { say("templates", over(["{0}{1}", "{1}{1}{0}", "{2}", "{}", "{ 0}", "{0", "{{0}}", "{00}", "{-1}", "{a}", "{0}}", "\\{0}", "{0 }", "{+0}"], function(n) { return string(n, "a", 1.5); })); } catch (_e) { failed("templates", _e); }
try { say("template of no text", [string(v(5), 1), string([1], 2), string(v("{0}"))]); } catch (_e) { failed("template of no text", _e); }
try { say("string_ext", [string_ext("{0} {1}", ["{1}", [1]]), string_ext("{0}", [])]); } catch (_e) { failed("string_ext", _e); }
try { say("foreach", over([[1, 9], [0, 2], [2, 1], [-1, -9], [-2, 9], [4, 1], [9, -2], [2, 0], [2, -infinity]], function(n) { global.log = ""; string_foreach("aéc", function(c, p) { global.log += c + string(p); }, n[0], n[1]); return global.log; })); } catch (_e) { failed("foreach", _e); }
show_debug_message("> end");
game_end();
