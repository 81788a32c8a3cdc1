show_debug_message(2 + 3 * 4); // expect: 14
var one = 1, two = 2, six = 6;
show_debug_message(six - two - one); // expect: 3
show_debug_message(six / two * six); // expect: 18
show_debug_message(one + one << two); // expect: 8
// The bit operators share one level, and bind tighter than comparisons.
show_debug_message(six | one & two); // expect: 2
if (six & two == two) show_debug_message("bits first"); // expect: bits first
if (one || one && 0) show_debug_message("and first"); // expect: and first
show_debug_message(-two * -six); // expect: 12
show_debug_message(7 div two + 7 mod two); // expect: 4
show_debug_message(~six); // expect: -7
