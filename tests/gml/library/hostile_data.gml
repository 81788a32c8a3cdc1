// gml: modern
function refuses(action) {
  try { action(); } catch (error) { return true; }
  return false;
}
show_debug_message(refuses(function() { string_repeat("abc", 2000000000); })); // expect: 1
show_debug_message(refuses(function() { array_create(2000000000); })); // expect: 1
show_debug_message(refuses(function() { ds_grid_create(60000, 60000); })); // expect: 1
show_debug_message(refuses(function() { buffer_create(-1, buffer_fixed, 1); })); // expect: 1
show_debug_message(refuses(function() { ds_list_size(99); })); // expect: 1
show_debug_message(refuses(function() { json_parse(string_repeat("[", 100000)); })); // expect: 1

var ring = [0], twin = [0];
array_set(ring, 0, ring);
array_set(twin, 0, twin);
show_debug_message(ring); // expect: [ "Warning: recursive array found" ]
show_debug_message(json_stringify(ring)); // expect: [null]
show_debug_message(array_equals(ring, twin)); // expect: 1
var clone = variable_clone(ring);
show_debug_message(clone[0] == clone && clone != ring); // expect: 1

var map = ds_map_create();
ds_map_add_map(map, "me", map);
show_debug_message(json_encode(map)); // expect: {"me":null}
ds_map_destroy(map);
show_debug_message(ds_exists(map, ds_type_map)); // expect: 0

// A callback may contradict itself, or empty the array that is being walked.
global.items = array_create(200, 1);
array_sort(global.items, function(a, b) { return choose(-1, 0, 1); });
show_debug_message(array_length(global.items)); // expect: 200
show_debug_message(array_map(global.items, function(item) { array_resize(global.items, 0); return item; }));
// expect: [ 1 ]
show_debug_message(ds_grid_get_disk_sum(ds_grid_create(2, 2), NaN, infinity, 1000000000000));
// expect: 0
show_debug_message(date_get_month(NaN)); // expect: 1
