// What the functions that test and convert types make of each kind of value.
samples = [2.5, int64(7), v(1) == 1, "3", "x", "", undefined, [1], {a: 1}, method(undefined, v), pointer_null, ptr(2), NaN, infinity];
plain = [2.5, int64(7), v(1) == 1, "3", "x", "", undefined, [1], NaN, infinity];
holders = [999999, "x", undefined, [1], {a: 1}, method(undefined, v), pointer_null];
try { say("typeof", over(samples, function(a) { return typeof(a); })); } catch (_e) { failed("typeof", _e); }
try { say("is_real", over(samples, function(a) { return is_real(a); })); } catch (_e) { failed("is_real", _e); }
try { say("is_numeric", over(samples, function(a) { return is_numeric(a); })); } catch (_e) { failed("is_numeric", _e); }
try { say("is_bool", over(samples, function(a) { return is_bool(a); })); } catch (_e) { failed("is_bool", _e); }
try { say("is_string", over(samples, function(a) { return is_string(a); })); } catch (_e) { failed("is_string", _e); }
try { say("is_array", over(samples, function(a) { return is_array(a); })); } catch (_e) { failed("is_array", _e); }
try { say("is_struct", over(samples, function(a) { return is_struct(a); })); } catch (_e) { failed("is_struct", _e); }
try { say("is_method", over(samples, function(a) { return is_method(a); })); } catch (_e) { failed("is_method", _e); }
try { say("is_ptr", over(samples, function(a) { return is_ptr(a); })); } catch (_e) { failed("is_ptr", _e); }
try { say("is_int32", over(samples, function(a) { return is_int32(a); })); } catch (_e) { failed("is_int32", _e); }
try { say("is_int64", over(samples, function(a) { return is_int64(a); })); } catch (_e) { failed("is_int64", _e); }
try { say("is_undefined", over(samples, function(a) { return is_undefined(a); })); } catch (_e) { failed("is_undefined", _e); }
try { say("is_nan", over(samples, function(a) { return is_nan(a); })); } catch (_e) { failed("is_nan", _e); }
try { say("is_infinity", over(samples, function(a) { return is_infinity(a); })); } catch (_e) { failed("is_infinity", _e); }
try { say("real", over(samples, function(a) { return real(a); })); } catch (_e) { failed("real", _e); }
try { say("bool", over(samples, function(a) { return bool(a); })); } catch (_e) { failed("bool", _e); }
try { say("int64", over(samples, function(a) { return is_array(a) || typeof(a) == "struct" || typeof(a) == "method" ? typeof(int64(a)) : int64(a); })); } catch (_e) { failed("int64", _e); }
try { say("ptr", over(samples, function(a) { return is_array(a) || typeof(a) == "struct" || typeof(a) == "method" ? typeof(ptr(a)) : ptr(a); })); } catch (_e) { failed("ptr", _e); }
try { say("string", over(samples, function(a) { return string(a); })); } catch (_e) { failed("string", _e); }
try { say("string in an array", over(samples, function(a) { return string([a]); })); } catch (_e) { failed("string in an array", _e); }
try { say("string_length", over(samples, function(a) { return string_length(a); })); } catch (_e) { failed("string_length", _e); }
try { say("string_upper", over(samples, function(a) { return string_upper(a); })); } catch (_e) { failed("string_upper", _e); }
try { say("abs", over(plain, function(a) { return abs(a); })); } catch (_e) { failed("abs", _e); }
try { say("floor", over(plain, function(a) { return floor(a); })); } catch (_e) { failed("floor", _e); }
try { say("ceil", over(plain, function(a) { return ceil(a); })); } catch (_e) { failed("ceil", _e); }
try { say("round", over(plain, function(a) { return round(a); })); } catch (_e) { failed("round", _e); }
try { say("frac", over(plain, function(a) { return frac(a); })); } catch (_e) { failed("frac", _e); }
try { say("sign", over(plain, function(a) { return sign(a); })); } catch (_e) { failed("sign", _e); }
try { say("sqr", over(plain, function(a) { return sqr(a); })); } catch (_e) { failed("sqr", _e); }
try { say("max first", over(plain, function(a) { return max(a, 1); })); } catch (_e) { failed("max first", _e); }
try { say("max last", over(plain, function(a) { return max(1, a); })); } catch (_e) { failed("max last", _e); }
try { say("min first", over(plain, function(a) { return min(a, 9); })); } catch (_e) { failed("min first", _e); }
try { say("min last", over(plain, function(a) { return min(9, a); })); } catch (_e) { failed("min last", _e); }
try { say("max alone", over(plain, function(a) { return max(a); })); } catch (_e) { failed("max alone", _e); }
try { say("clamp", over(plain, function(a) { return clamp(a, 0, 9); })); } catch (_e) { failed("clamp", _e); }
try { say("mean", over(plain, function(a) { return mean(a, 1); })); } catch (_e) { failed("mean", _e); }
try { say("array_length", over(samples, function(a) { return array_length(a); })); } catch (_e) { failed("array_length", _e); }
try { say("instanceof", over(samples, function(a) { return instanceof(a); })); } catch (_e) { failed("instanceof", _e); }
try { say("struct get", over(holders, function(a) { return variable_struct_get(a, "a"); })); } catch (_e) { failed("struct get", _e); }
try { say("struct exists", over(holders, function(a) { return variable_struct_exists(a, "a"); })); } catch (_e) { failed("struct exists", _e); }
try { say("struct names", over(holders, function(a) { return variable_struct_get_names(a); })); } catch (_e) { failed("struct names", _e); }
try { say("struct count", over(holders, function(a) { return variable_struct_names_count(a); })); } catch (_e) { failed("struct count", _e); }
try { say("struct remove", over(holders, function(a) { return variable_struct_remove(a, "none"); })); } catch (_e) { failed("struct remove", _e); }
try { say("instance get", over(holders, function(a) { return variable_instance_get(a, "a"); })); } catch (_e) { failed("instance get", _e); }
try { say("instance exists", over(holders, function(a) { return variable_instance_exists(a, "a"); })); } catch (_e) { failed("instance exists", _e); }
try { say("instance names", over(holders, function(a) { return variable_instance_get_names(a); })); } catch (_e) { failed("instance names", _e); }
try { say("instance count", over(holders, function(a) { return variable_instance_names_count(a); })); } catch (_e) { failed("instance count", _e); }
try { say("as a name", over(samples, function(a) { var s = {}; variable_struct_set(s, a, 1); return variable_struct_get_names(s); })); } catch (_e) { failed("as a name", _e); }
try { say("with", over([undefined, "x", [1], noone, 2.5, pointer_null], function(a) { var n = 0; with (a) n++; return n; })); } catch (_e) { failed("with", _e); }
try { say("buffer_exists", over(samples, function(a) { return buffer_exists(a); })); } catch (_e) { failed("buffer_exists", _e); }
try { say("weak_ref_alive", over(samples, function(a) { return weak_ref_alive(a); })); } catch (_e) { failed("weak_ref_alive", _e); }
try { say("bool of text", over(["true", "false", "TRUE", "0.4", "0.6", "1x"], function(a) { return bool(a); })); } catch (_e) { failed("bool of text", _e); }
try { say("real of text", over(["1e3", "1e", ".5", "5.", "-.5", "+2", " 2", "2 ", "\t2", "\n2", "0x1F", "0X1f", "$1F", "#FF0000", "0b11", "1_000", "1,5", "--1", "-", "inf", "-inf", "infinity", "Infinity", "nan", "NaN", "1e999", "0x", "-0x10", "0x1.8", "information", "true"], function(a) { return real(a); })); } catch (_e) { failed("real of text", _e); }
try { say("int64 of text", over(["12.9", "-12", "1e3", "0x1F", "0xFFFFFFFFFFFFFFFF", "$1F", " 5", "+5", "5x", "010", "9223372036854775807", "9223372036854775808", ".5", "-"], function(a) { return int64(a); })); } catch (_e) { failed("int64 of text", _e); }
try { say("ptr of text", over(["10", "0x10", "ff", "00000000000000FF"], function(a) { return ptr(a); })); } catch (_e) { failed("ptr of text", _e); }
try { say("int64 of large", over([power(2, 63), -power(2, 63), power(2, 70), -infinity, -2.9], function(a) { return int64(a); })); } catch (_e) { failed("int64 of large", _e); }
try { say("string of numbers", over([0.005, 0.015, 0.125, 0.995, -0.001, 1.000001, 2147483648, 123456789012.5, power(10, 15), power(2, 63), power(10, 21), -power(10, 30), v(0) * -1, power(10, -7)], function(a) { return string(a); })); } catch (_e) { failed("string of numbers", _e); }
try { say("string of nested", string([[], {}, [[1], "a"], {k: [1.5, {}]}, undefined])); } catch (_e) { failed("string of nested", _e); }
try {
    var a = [1]; array_push(a, a); var s = {}; s.me = s;
    say("string of a cycle", [string(a), string(s)]);
} catch (_e) { failed("string of a cycle", _e); }
try {
    var a = [1];
    say("string of a shared array", string([a, a]));
} catch (_e) { failed("string of a shared array", _e); }
try { say("toString results", over([5, undefined, [1], "t"], function(a) { return string({r: a, toString: function() { return r; }}); })); } catch (_e) { failed("toString results", _e); }
try { say("toString nested", string([{toString: function() { return "t"; }}])); } catch (_e) { failed("toString nested", _e); }
try { say("toString not a method", string({toString: 5})); } catch (_e) { failed("toString not a method", _e); }
show_debug_message("> end");
game_end();
