// Each operator on each pair of kinds of value.
// Bitwise operators take a struct for its address, which no two runs share.
kinds = [2.5, 7, int32_of(7), int64(7), v(1) == 1, "3", "x", undefined, [1], {}, -2];
plain = [2.5, 7, int32_of(7), int64(7), v(1) == 1, "3", "x", undefined, [1], ptr(2), -2];
operators = [["add", function(b) { return left + b; }], ["subtract", function(b) { return left - b; }], ["multiply", function(b) { return left * b; }], ["divide", function(b) { return left / b; }], ["div", function(b) { return left div b; }], ["mod", function(b) { return left mod b; }], ["and", function(b) { return left & b; }], ["or", function(b) { return left | b; }], ["shift", function(b) { return left << b; }], ["equal", function(b) { return real(left == b); }], ["less", function(b) { return real(left < b); }], ["at least", function(b) { return real(left >= b); }], ["greater", function(b) { return real(left > b); }]];
names = ["fraction", "whole", "int32", "int64", "bool", "digits", "word", "undefined", "array", "struct or pointer", "negative"];
for (var o = 0; o < array_length(operators); o++) for (var k = 0; k < array_length(kinds); k++) { var values = o >= 6 && o <= 8 ? plain : kinds; left = values[k]; if (o != 2 || k != 10) show_debug_message("> " + names[k] + " " + operators[o][0] + ": " + over(values, operators[o][1])); }
try { say("negate", over([2.5, int32_of(7), int64(7), "3", "x", undefined, [1], {}], function(b) { return -b; })); } catch (_e) { failed("negate", _e); }
try { say("negate a boolean", -(v(1) == 1)); } catch (_e) { failed("negate a boolean", _e); }
try { say("complement", over(plain, function(b) { return ~b; })); } catch (_e) { failed("complement", _e); }
try { say("not", over(kinds, function(b) { return !b; })); } catch (_e) { failed("not", _e); }
try { say("increment", over(kinds, function(b) { b++; return b; })); } catch (_e) { failed("increment", _e); }
try { say("add a literal", over(kinds, function(b) { return b + 1; })); } catch (_e) { failed("add a literal", _e); }
try { say("add to a literal", over(kinds, function(b) { return 1 + b; })); } catch (_e) { failed("add to a literal", _e); }
try { say("add a fraction", over(kinds, function(b) { return b + 0.5; })); } catch (_e) { failed("add a fraction", _e); }
try { say("times a literal", over(kinds, function(b) { return b * 2; })); } catch (_e) { failed("times a literal", _e); }
try { say("literal times", over(kinds, function(b) { return 2 * b; })); } catch (_e) { failed("literal times", _e); }
try { say("by a literal", over(kinds, function(b) { return b / 2; })); } catch (_e) { failed("by a literal", _e); }
try { say("div a literal", over(kinds, function(b) { return b div 2; })); } catch (_e) { failed("div a literal", _e); }
try { say("mod a literal", over(kinds, function(b) { return b mod 2; })); } catch (_e) { failed("mod a literal", _e); }
try { say("and a literal", over(plain, function(b) { return b & 3; })); } catch (_e) { failed("and a literal", _e); }
try { say("or assign", over(kinds, function(b) { b |= 8; return b; })); } catch (_e) { failed("or assign", _e); }
try { say("shift a literal", over(plain, function(b) { return b >> 1; })); } catch (_e) { failed("shift a literal", _e); }
try { say("by zero", over(kinds, function(b) { return b / v(0); })); } catch (_e) { failed("by zero", _e); }
try { say("by int64 zero", over(kinds, function(b) { return b / int64(0); })); } catch (_e) { failed("by int64 zero", _e); }
try { say("div zero", over(kinds, function(b) { return b div v(0); })); } catch (_e) { failed("div zero", _e); }
try { say("div a half", over(kinds, function(b) { return b div v(0.5); })); } catch (_e) { failed("div a half", _e); }
try { say("mod zero", over(kinds, function(b) { return b mod v(0); })); } catch (_e) { failed("mod zero", _e); }
try { say("as an index", over(kinds, function(b) { var a = [0, 1, 2, 3, 4, 5, 6, 7]; return a[b]; })); } catch (_e) { failed("as an index", _e); }
try { say("in a switch", over(kinds, function(b) { switch (b) { case 7: return "seven"; case 3: return "three"; case "x": return "x"; case undefined: return "undefined"; case 1: return "one"; } return "none"; })); } catch (_e) { failed("in a switch", _e); }
try { say("large div", over([10000000000, -10000000000, 2147483648, power(2, 70), infinity, -7.9], function(b) { return b div v(3); })); } catch (_e) { failed("large div", _e); }
try { say("int32 overflow", [int32_of(2147483647) + int32_of(1), int32_of(65536) * int32_of(65536), int32_of(1) << int32_of(33), int32_of(2147483647) + 1]); } catch (_e) { failed("int32 overflow", _e); }
try { say("large bits", over([power(2, 40), power(2, 63), -1.5, infinity, 4294967296.5], function(b) { return b | v(0); })); } catch (_e) { failed("large bits", _e); }
try { say("shift distances", over([-1, 31, 32, 63, 64, 65], function(b) { return v(3) << b; })); } catch (_e) { failed("shift distances", _e); }
try { say("right shift distances", over([-1, 1, 63, 64], function(b) { return v(-8) >> b; })); } catch (_e) { failed("right shift distances", _e); }
try { say("empty text", over([0, 1, "", undefined], function(b) { return [v("") == b, b == v("")]; })); } catch (_e) { failed("empty text", _e); }
try { say("text with a number first", over(["3x", " 3", "3.0", "+3", "0x3", "3e0", "-", ".", "1e"], function(b) { return [b == v(3), v(1) * 0 + b]; })); } catch (_e) { failed("text with a number first", _e); }
show_debug_message("> end");
game_end();
