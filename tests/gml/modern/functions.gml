show_debug_message(greet()); // expect: hello world
function greet(who = "world", how = "hello") { return how + " " + who; }
show_debug_message(greet(, "bye")); // expect: bye world
var twice = function(f, n) { return f(f(n)); };
show_debug_message(twice(function(n) { return n * 3; }, 2)); // expect: 18
show_debug_message(twice(sqr, 2)); // expect: 16
function maker() { return function(n) { return n + 1; }; }
show_debug_message(maker()(1)); // expect: 2
var table = [maker];
show_debug_message(table[0]()(5)); // expect: 6
function outer() {
  function inner() { return "inner"; }
  return function() { return inner(); };
}
show_debug_message(outer()()); // expect: inner
