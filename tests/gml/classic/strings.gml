show_debug_message('say "hi"' + " it's \n"); // expect: say "hi" it's \n
show_debug_message("two
lines");
// expect: two
// expect: lines
show_debug_message(3 * "ab"); // expect: ababab
