// Buffers of each type at their ends.
types = [buffer_fixed, buffer_grow, buffer_wrap, buffer_fast];
data = [buffer_u8, buffer_s8, buffer_u16, buffer_s16, buffer_u32, buffer_s32, buffer_f16, buffer_f32, buffer_f64, buffer_bool, buffer_u64, buffer_string, buffer_text];
try { say("sizeof", over([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14], function(t) { return buffer_sizeof(t); })); } catch (_e) { failed("sizeof", _e); }
try { say("peek kinds", over(data, function(t) { var b = buffer_create(16, buffer_fixed, 1); buffer_poke(b, 0, t, 65); return buffer_peek(b, 0, t); })); } catch (_e) { failed("peek kinds", _e); }
try { say("fast kinds", over(data, function(t) { var b = buffer_create(16, buffer_fast, 1); var r = buffer_write(b, t, 65); buffer_seek(b, buffer_seek_start, 0); return [r, buffer_read(b, t), buffer_peek(b, 0, t)]; })); } catch (_e) { failed("fast kinds", _e); }
try { say("halves", over([0, 1, 0.1, 1.0009, 2049, 2051, 65504, 65519, 65536, 100000, -100000, infinity, NaN, 0.00006, 0.00001, 0.00000003, -0.3], function(n) { var b = buffer_create(2, buffer_fixed, 1); buffer_poke(b, 0, buffer_f16, n); return buffer_peek(b, 0, buffer_u16); })); } catch (_e) { failed("halves", _e); }
try { say("from halves", over([1, 1023, 1024, 31743, 31744, 31745, 64512, 32768], function(n) { var b = buffer_create(2, buffer_fixed, 1); buffer_poke(b, 0, buffer_u16, n); return buffer_peek(b, 0, buffer_f16) * 1000; })); } catch (_e) { failed("from halves", _e); }
try { say("large numbers", over([buffer_u8, buffer_u16, buffer_s32, buffer_u32, buffer_u64], function(t) { var b = buffer_create(8, buffer_fixed, 1), r = []; var n = [4294967301, -1.5, NaN, int64("4294967301")]; for (var i = 0; i < 4; i++) { buffer_poke(b, 0, t, n[i]); r[i] = buffer_peek(b, 0, t); } return r; })); } catch (_e) { failed("large numbers", _e); }
try { say("write past the end", over(types, function(t) { var b = buffer_create(3, t, 1), r = []; for (var i = 1; i <= 4; i++) array_push(r, buffer_write(b, buffer_u8, i)); return [r, bytes_of(b), buffer_tell(b)]; })); } catch (_e) { failed("write past the end", _e); }
try { say("write across the end", over(types, function(t) { var b = bytes_from(3, t); buffer_seek(b, buffer_seek_start, 2); var r = buffer_write(b, buffer_u16, 2569); return [r, bytes_of(b), buffer_tell(b)]; })); } catch (_e) { failed("write across the end", _e); }
try { say("text across the end", over(types, function(t) { var b = bytes_from(4, t); buffer_seek(b, buffer_seek_start, 2); var r = buffer_write(b, buffer_string, "ab"); return [r, bytes_of(b), buffer_tell(b)]; })); } catch (_e) { failed("text across the end", _e); }
try { say("read across the end", over(types, function(t) { var b = bytes_from(3, t); buffer_seek(b, buffer_seek_start, 2); var r = buffer_read(b, buffer_u16); return [r, buffer_tell(b)]; })); } catch (_e) { failed("read across the end", _e); }
try { say("read at the end", over(types, function(t) { var b = bytes_from(3, t); var r = buffer_read(b, buffer_u8); return [r, buffer_tell(b)]; })); } catch (_e) { failed("read at the end", _e); }
try { say("read text at the end", over(types, function(t) { var b = bytes_from(3, t); return string_length(buffer_read(b, buffer_string)); })); } catch (_e) { failed("read text at the end", _e); }
try { say("peek outside", over(types, function(t) { var b = bytes_from(3, t); return [buffer_peek(b, 3, buffer_u8), buffer_peek(b, -1, buffer_u8), buffer_peek(b, 2, buffer_u16)]; })); } catch (_e) { failed("peek outside", _e); }
try { say("poke outside", over(types, function(t) { var b = bytes_from(3, t); buffer_poke(b, 4, buffer_u8, 9); buffer_poke(b, -1, buffer_u8, 8); return bytes_of(b); })); } catch (_e) { failed("poke outside", _e); }
try { say("poke across", over(types, function(t) { var b = bytes_from(3, t); buffer_poke(b, 2, buffer_u16, 2569); return bytes_of(b); })); } catch (_e) { failed("poke across", _e); }
try { say("seek", over(types, function(t) { var b = bytes_from(4, t), r = []; var s = [[0, 9], [0, -1], [0, 4], [2, 1], [2, -1], [1, -9], [0, 1], [1, 2]]; for (var i = 0; i < 8; i++) { var e = buffer_seek(b, s[i][0], s[i][1]); r[i] = buffer_tell(b); } return [r, e]; })); } catch (_e) { failed("seek", _e); }
try { say("growth", over([[0, 1], [1, 2], [3, 4], [3, 20], [10, 11], [100, 101]], function(n) { var b = buffer_create(n[0], buffer_grow, 1); buffer_write(b, buffer_text, string_repeat("a", n[1])); return buffer_get_size(b); })); } catch (_e) { failed("growth", _e); }
try { say("alignment", over([1, 2, 3, 4, 8], function(n) { var b = buffer_create(32, buffer_fixed, n), r = [buffer_get_alignment(b)]; repeat (3) { buffer_write(b, buffer_u8, 1); array_push(r, buffer_tell(b)); } return r; })); } catch (_e) { failed("alignment", _e); }
try { say("odd creation", over([[0, 0, 1], [-1, 0, 1], [1, 9, 1], [1, 0, 0], [1, 4, 1], [1, 0, 2048]], function(n) { var b = buffer_create(n[0], n[1], n[2]); return [buffer_get_size(b), buffer_get_type(b), buffer_get_alignment(b)]; })); } catch (_e) { failed("odd creation", _e); }
try { say("fill", over([[0, buffer_u16, 258, 4], [1, buffer_u8, 9, 3]], function(n) { var b = bytes_from(6, buffer_fixed); buffer_fill(b, n[0], n[1], n[2], n[3]); return bytes_of(b); })); } catch (_e) { failed("fill", _e); }
try { say("fill by type", over(types, function(t) { var b = bytes_from(3, t); buffer_fill(b, 2, buffer_u8, 9, 2); return bytes_of(b); })); } catch (_e) { failed("fill by type", _e); }
try {
    var b = buffer_create(8, buffer_fixed, 4); buffer_fill(b, 1, buffer_u8, 9, 7);
    say("fill aligned", bytes_of(b));
} catch (_e) { failed("fill aligned", _e); }
try { say("copy to each type", over(types, function(t) { var b = buffer_create(4, t, 1); buffer_copy(bytes_from(3, buffer_fixed), 0, 3, b, 2); return [bytes_of(b), buffer_tell(b)]; })); } catch (_e) { failed("copy to each type", _e); }
try { say("copy from each type", over(types, function(t) { var b = buffer_create(4, buffer_fixed, 1); buffer_copy(bytes_from(3, t), 2, 3, b, 0); return bytes_of(b); })); } catch (_e) { failed("copy from each type", _e); }
try { say("copy ranges", over([[-1, 2, 0], [0, -1, 0], [0, 2, -1], [9, 2, 0], [0, 2, 9], [0, 0, 0]], function(n) { var b = buffer_create(4, buffer_fixed, 1); buffer_copy(bytes_from(3, buffer_fixed), n[0], n[1], b, n[2]); return bytes_of(b); })); } catch (_e) { failed("copy ranges", _e); }
try {
    var b = bytes_from(4, buffer_fixed); buffer_resize(b, 2); var t = buffer_tell(b); buffer_resize(b, 3);
    say("resize", [bytes_of(b), t]);
} catch (_e) { failed("resize", _e); }
try { say("digest ranges", over([[0, -1], [1, 9], [-1, 2], [9, 1], [0, 0]], function(n) { var b = bytes_from(3, buffer_fixed); return [string_copy(buffer_md5(b, n[0], n[1]), 1, 6), string_copy(buffer_sha1(b, n[0], n[1]), 1, 6), buffer_crc32(b, n[0], n[1]), buffer_base64_encode(b, n[0], n[1])]; })); } catch (_e) { failed("digest ranges", _e); }
try { say("base64", over(["YQ", "YQ=", "YQ==", "YWI", "YWJj", "Y", "YW Jj", "YWJj\nZGVm", "YQ==YQ==", "!!!!", "YWJj!ZGV", "-_-_", "YWJjZA"], function(t) { return base64_decode(t); })); } catch (_e) { failed("base64", _e); }
try { say("base64 into a buffer", over(["YQ", "YQ==", "YWI=", "YWJj", "YWJj\nZGVm", "AAAA"], function(t) { var b = buffer_base64_decode(t); return [bytes_of(b), buffer_get_type(b), buffer_tell(b)]; })); } catch (_e) { failed("base64 into a buffer", _e); }
try { say("base64 at an offset", over(types, function(t) { var b = buffer_create(3, t, 1); buffer_base64_decode_ext(b, "YWJj", 1); return [bytes_of(b), buffer_tell(b)]; })); } catch (_e) { failed("base64 at an offset", _e); }
try {
    var b = buffer_compress(bytes_from(6, buffer_fixed), 1, 4);
    say("compress", [bytes_of(b), bytes_of(buffer_decompress(b))]);
} catch (_e) { failed("compress", _e); }
try { say("compress nothing", real(buffer_compress(bytes_from(6, buffer_fixed), 0, 0)) >= 0); } catch (_e) { failed("compress nothing", _e); }
try {
    var b = bytes_from(4, buffer_grow);
    say("results", [buffer_poke(b, 0, buffer_u8, 1), buffer_fill(b, 0, buffer_u8, 1, 1), buffer_resize(b, 4), buffer_exists(b), typeof(buffer_get_address(b)), buffer_set_used_size(b, 2)]);
} catch (_e) { failed("results", _e); }
try {
    var b = bytes_from(1, buffer_grow); var r = buffer_delete(b);
    say("deleted", [r, buffer_exists(b), over([buffer_get_size, buffer_tell, buffer_get_type, buffer_get_alignment, buffer_delete], method({b: b}, function(f) { return f(b); }))]);
} catch (_e) { failed("deleted", _e); }
try {
    var m = ds_map_create(), b = buffer_create(1, buffer_grow, 1), r = []; m[? "a"] = 1; ds_map_secure_save_buffer(m, b); r = [buffer_tell(b), buffer_get_size(b)]; buffer_seek(b, 0, 0); var t = buffer_read(b, buffer_string);
    say("secure", [r, string_length(t), string_delete(t, 1, 80)]);
} catch (_e) { failed("secure", _e); }
try { say("digests of text", [md5_string_utf8("é"), md5_string_unicode("é"), sha1_string_utf8(""), sha1_string_unicode("😀"), base64_encode("é"), base64_encode("")]); } catch (_e) { failed("digests of text", _e); }
show_debug_message("> end");
game_end();
