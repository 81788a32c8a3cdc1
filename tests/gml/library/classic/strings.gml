// gml: classic
// Every answer here is that of the Studio 1.4 runner.
var mixed = "aé€z";
show_debug_message(string_char_at("hello", -1) + string_copy("hello", -1, 3)); // expect: hhel
show_debug_message(string_delete("hello", 0, 2) + string_delete("hello", 4, 9));
// expect: hellohel
show_debug_message(string_count("aa", "aaaa")); // expect: 3
show_debug_message(string_copy(mixed, 2, 2) + string_insert("-", mixed, 3)); // expect: é€aé-€z
show_debug_message(string_pos("z", mixed)); // expect: 4
show_debug_message(string_byte_at(mixed, 2)); // expect: -61
show_debug_message(string_upper(mixed)); // expect: AÉ€Z
show_debug_message(base64_encode(mixed)); // expect: YcOp4oKseg==
show_debug_message(md5_string_utf8(mixed)); // expect: 0086ecee453583afeb75fdbd76cb4c69
show_debug_message(md5_string_unicode("hello")); // expect: fd186dd49a16b1bf2bd2f44e495e14c9
show_debug_message(sha1_string_utf8(mixed)); // expect: c98d41236cde787e43c88979922746e02857fd3b
var rows;
rows[0] = 1; rows[1] = "x"; rows[1, 0] = 2.5;
show_debug_message(rows); // expect: { { 1,x }, { 2.50 },  }
