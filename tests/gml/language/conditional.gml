var n = 2;
show_debug_message(n == 1 ? "one" : n == 2 ? "two" : "many"); // expect: two
show_debug_message((n > 5 ? 1 : 10) + 1); // expect: 11
