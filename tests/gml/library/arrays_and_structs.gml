// gml: modern
var items = [1, 2, 3, 4, 5];
show_debug_message(array_filter(items, function(n) { return n % 2 == 1; }, -1, -infinity));
// expect: [ 5,3,1 ]
show_debug_message(array_reduce(items, function(sum, n) { return sum + n; }, 10)); // expect: 25
show_debug_message(array_union([1, "a", 1], ["a", 2])); // expect: [ 1,"a",2 ]
array_copy(items, 6, items, 0, 2);
array_delete(items, 2, -2);
show_debug_message(items); // expect: [ 1,4,5,0,1,2 ]

var many = array_create_ext(500, function(i) { return i * 7919 % 101; }), ordered = true;
array_sort(many, function(a, b) { return b - a; });
for (var i = 1; i < 500; i++) ordered = ordered && many[i - 1] >= many[i];
show_debug_message(ordered); // expect: 1

function Counter() constructor {
  static unit = 2;
  count = 0;
  add = function() { count += unit; };
}
var first = new Counter(), second = variable_clone(first);
second.add();
show_debug_message([first.count, second.count, struct_get(second, "unit"), struct_exists(second, "none")]);
// expect: [ 0,2,2,0 ]
struct_set_from_hash(first, variable_get_hash("extra"), 7);
struct_remove(first, "add");
show_debug_message(struct_get_names(first)); // expect: [ "count","extra" ]
