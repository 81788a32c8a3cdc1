var n = 5, a;
show_debug_message(n++ * 10 + ++n); // expect: 57
a[1] = 1;
show_debug_message(a[1]++ * 10 + --a[1]); // expect: 11
a[1] *= 6;
a[1] |= 1;
a[1] %= 4;
show_debug_message(a[1]); // expect: 3
global.count = 1;
var scope = global;
show_debug_message(scope.count++ + ++scope.count); // expect: 4
scope.count -= 2;
show_debug_message(global.count); // expect: 1
