// Lists, maps, stacks, queues and priority queues: results, ends and mixed kinds.
ends = [-1, 0, 0.6, 1.5, 3, 5];
try { say("list get", over(ends, function(n) { return ds_list_find_value(list_of([1, 2, 3]), n); })); } catch (_e) { failed("list get", _e); }
try { say("list set", over(ends, function(n) { var l = list_of([1, 2, 3]); ds_list_set(l, n, 9); return items_of(l); })); } catch (_e) { failed("list set", _e); }
try { say("list replace", over(ends, function(n) { var l = list_of([1, 2, 3]); ds_list_replace(l, n, 9); return items_of(l); })); } catch (_e) { failed("list replace", _e); }
try { say("list insert", over(ends, function(n) { var l = list_of([1, 2, 3]); ds_list_insert(l, n, 9); return items_of(l); })); } catch (_e) { failed("list insert", _e); }
try { say("list delete", over(ends, function(n) { var l = list_of([1, 2, 3]); ds_list_delete(l, n); return items_of(l); })); } catch (_e) { failed("list delete", _e); }
try {
    var l = list_of([1]);
    say("list marks outside", [ds_list_mark_as_list(l, 4), ds_list_is_list(l, 4), ds_list_is_map(l, -1), ds_list_is_map(l, 0)]);
} catch (_e) { failed("list marks outside", _e); }
try { say("list find", over([1, "1", "a", 0, undefined, true, 2.00000001, 2.000001, int64(2), NaN, "2"], function(n) { return ds_list_find_index(list_of(["a", undefined, 1, 2, NaN]), n); })); } catch (_e) { failed("list find", _e); }
try { say("list find among text", over([1, 0, "1.0"], function(n) { return ds_list_find_index(list_of(["x", "1"]), n); })); } catch (_e) { failed("list find among text", _e); }
try { say("list sort", over([[2, "10", 1, "9"], [1, "a", 2, "b"], [3, undefined, 1], ["b", "B", "a"], [1.000001, 1, 0.999999]], function(a) { var l = list_of(a); ds_list_sort(l, true); return items_of(l); })); } catch (_e) { failed("list sort", _e); }
try { say("list sort down", over([[2, "10", 1, "9"], [1, "a", 2, "b"], [3, undefined, 1]], function(a) { var l = list_of(a); ds_list_sort(l, false); return items_of(l); })); } catch (_e) { failed("list sort down", _e); }
try {
    var l = list_of([1]);
    say("list results", [ds_list_add(l, 1), ds_list_set(l, 0, 1), ds_list_insert(l, 0, 1), ds_list_replace(l, 0, 1), ds_list_delete(l, 0), ds_list_sort(l, true), ds_list_shuffle(l), ds_list_copy(l, list_of([2, 3])), ds_list_empty(l), ds_list_size(l)]);
} catch (_e) { failed("list results", _e); }
try {
    var l = list_of([1]); ds_list_copy(l, l);
    say("list copy onto itself", items_of(l));
} catch (_e) { failed("list copy onto itself", _e); }
try {
    ds_set_precision(0.1); var r = ds_list_find_index(list_of([1, 2]), 2.05); ds_set_precision(0.0000001);
    say("precision", r);
} catch (_e) { failed("precision", _e); }
try { say("destroyed twice", over([0, 1, 2, 3, 4, 5], function(n) { switch (n) { case 0: var d = ds_list_create(); ds_list_destroy(d); return ds_list_destroy(d); case 1: d = ds_map_create(); ds_map_destroy(d); return ds_map_destroy(d); case 2: d = ds_grid_create(1, 1); ds_grid_destroy(d); return ds_grid_destroy(d); case 3: d = ds_stack_create(); ds_stack_destroy(d); return ds_stack_destroy(d); case 4: d = ds_queue_create(); ds_queue_destroy(d); return ds_queue_destroy(d); case 5: d = ds_priority_create(); ds_priority_destroy(d); return ds_priority_destroy(d); } })); } catch (_e) { failed("destroyed twice", _e); }
try { say("destroy minus one", over([ds_list_destroy, ds_map_destroy, ds_grid_destroy, ds_stack_destroy, ds_queue_destroy, ds_priority_destroy, buffer_delete], function(f) { return f(-1); })); } catch (_e) { failed("destroy minus one", _e); }
try { say("destroy one never made", over([ds_list_destroy, ds_map_destroy, ds_grid_destroy, ds_stack_destroy, ds_queue_destroy, ds_priority_destroy, buffer_delete], function(f) { return f(9999); })); } catch (_e) { failed("destroy one never made", _e); }
try {
    var m = ds_map_create(); m[? 1] = "one";
    say("map key kinds", [m[? true], m[? int64(1)], m[? "1"], m[? 1.000000001], ds_map_exists(m, 1)]);
} catch (_e) { failed("map key kinds", _e); }
try {
    var m = ds_map_create(), a = [1]; m[? NaN] = 1; m[? undefined] = 2; m[? a] = 3; m[? pointer_null] = 4; m[? 0] = 5; m[? ""] = 6;
    say("map odd keys", [ds_map_size(m), m[? NaN], m[? undefined], m[? a], m[? [1]], m[? pointer_null], m[? 0], m[? ""]]);
} catch (_e) { failed("map odd keys", _e); }
try {
    var m = ds_map_create(); m[? int64(5)] = 0; m[? true] = 0; m[? 2] = 0; m[? 3.5] = 0; m[? "a"] = 0; m[? int64(9)] = 0; m[? -4] = 0;
    say("map order of kinds", ds_map_keys_to_array(m));
} catch (_e) { failed("map order of kinds", _e); }
try {
    var m = ds_map_create(); for (var i = 0; i < 700; i++) m[? "k" + string(i)] = i; var a = ds_map_values_to_array(m); array_resize(a, 12);
    say("map order of many", a);
} catch (_e) { failed("map order of many", _e); }
try {
    var m = ds_map_create(); m[? "a"] = 1; m[? "b"] = 2; m[? "c"] = 3; var f = ds_map_find_first(m), z = ds_map_find_last(m);
    say("map walk", [f, z, ds_map_find_next(m, f), ds_map_find_previous(m, z), ds_map_find_next(m, z), ds_map_find_previous(m, f), ds_map_find_next(m, "none")]);
} catch (_e) { failed("map walk", _e); }
try {
    var m = ds_map_create();
    say("map results", [ds_map_set(m, 1, 1), ds_map_delete(m, 9), ds_map_add_list(m, 2, ds_list_create()), ds_map_add_map(m, 3, ds_map_create()), ds_map_replace_list(m, 4, ds_list_create()), ds_map_replace_map(m, 5, ds_map_create()), ds_map_empty(m), ds_map_is_list(m, 9), ds_map_is_map(m, 1)]);
} catch (_e) { failed("map results", _e); }
try {
    var m = ds_map_create(); m[? "a"] = 1;
    say("map into an array", [ds_map_keys_to_array(m, [7, 8]), ds_map_values_to_array(m, [])]);
} catch (_e) { failed("map into an array", _e); }
try {
    var m = ds_map_create(), n = ds_map_create(); m[? "old"] = 1; ds_map_add_list(n, "l", ds_list_create()); ds_map_copy(m, n);
    say("map copy", [ds_map_keys_to_array(m), ds_map_is_list(m, "l")]);
} catch (_e) { failed("map copy", _e); }
try {
    var s = ds_stack_create(), t = ds_stack_create(), r = [ds_stack_pop(s), ds_stack_top(s), ds_stack_empty(s)]; ds_stack_push(s, 1, "a", 3); ds_stack_copy(t, s); ds_stack_clear(s); array_push(r, ds_stack_pop(t));
    say("stack", [r, ds_stack_top(t), ds_stack_size(t), ds_stack_size(s), ds_stack_write(t)]);
} catch (_e) { failed("stack", _e); }
try {
    var s = ds_queue_create(), t = ds_queue_create(), r = [ds_queue_dequeue(s), ds_queue_head(s), ds_queue_tail(s), ds_queue_empty(s)]; ds_queue_enqueue(s, 1, "a", 3); ds_queue_copy(t, s); ds_queue_clear(s); array_push(r, ds_queue_dequeue(t));
    say("queue", [r, ds_queue_head(t), ds_queue_tail(t), ds_queue_size(t), ds_queue_size(s)]);
} catch (_e) { failed("queue", _e); }
try { say("queue storage", over([[0, 0], [1, 1], [3, 1], [16, 0], [17, 0], [17, 9], [40, 30], [40, 39], [100, 0]], function(n) { var q = ds_queue_create(); for (var i = 0; i < n[0]; i++) ds_queue_enqueue(q, i); repeat (n[1]) ds_queue_dequeue(q); return string_copy(ds_queue_write(q), 9, 24); })); } catch (_e) { failed("queue storage", _e); }
try { say("queue storage refilled", over([[16, 4, 1], [16, 12, 1], [16, 16, 1], [10, 4, 1], [32, 20, 1]], function(n) { var q = ds_queue_create(); for (var i = 0; i < n[0]; i++) ds_queue_enqueue(q, i); repeat (n[1]) ds_queue_dequeue(q); repeat (n[2]) ds_queue_enqueue(q, 0); return string_copy(ds_queue_write(q), 9, 24); })); } catch (_e) { failed("queue storage refilled", _e); }
try {
    var p = ds_priority_create();
    say("priority empty", [ds_priority_find_min(p), ds_priority_find_max(p), ds_priority_delete_min(p), ds_priority_delete_max(p), ds_priority_find_priority(p, 1), ds_priority_empty(p)]);
} catch (_e) { failed("priority empty", _e); }
try { say("priority ties", over([ds_priority_delete_min, ds_priority_delete_max], function(f) { var p = ds_priority_create(), r = []; for (var i = 0; i < 7; i++) ds_priority_add(p, i, i mod 2); repeat (7) array_push(r, f(p)); return r; })); } catch (_e) { failed("priority ties", _e); }
try {
    var p = ds_priority_create(); ds_priority_add(p, "a", 1); ds_priority_add(p, "b", 1 - 0.00000001); ds_priority_add(p, "c", 1.000001);
    say("priority near ties", [ds_priority_find_min(p), ds_priority_find_max(p)]);
} catch (_e) { failed("priority near ties", _e); }
try {
    var p = ds_priority_create(); ds_priority_add(p, 1, "b"); ds_priority_add(p, 2, "a"); ds_priority_add(p, 3, 5);
    say("priority of text", [ds_priority_find_min(p), ds_priority_find_max(p)]);
} catch (_e) { failed("priority of text", _e); }
try {
    var p = ds_priority_create(), q = ds_priority_create(); for (var i = 0; i < 4; i++) ds_priority_add(p, i, 5); ds_priority_change_priority(p, 0, 6); ds_priority_change_priority(p, 9, 1); ds_priority_delete_value(p, 1); ds_priority_copy(q, p); ds_priority_clear(p);
    say("priority changes", [ds_priority_size(p), ds_priority_find_priority(q, 0), ds_priority_write(q)]);
} catch (_e) { failed("priority changes", _e); }
try { say("written kinds", ds_list_write(list_of([true, v(1) == 1, int64(2), undefined, pointer_null, [1, []], ""]))); } catch (_e) { failed("written kinds", _e); }
try { say("read results", over([ds_list_write(list_of([5])), "", "zz", "2F010000", "2E010000010000000000000000000000000014" + "40", string_lower(ds_list_write(list_of([5.1])))], function(t) { var l = list_of([1]); var r = ds_list_read(l, t); return [r, items_of(l)]; })); } catch (_e) { failed("read results", _e); }
try {
    var s = ds_stack_create(), q = ds_queue_create(), p = ds_priority_create(), g = ds_grid_create(1, 1), m = ds_map_create(); ds_stack_push(s, 1); ds_queue_enqueue(q, 1); ds_priority_add(p, 1, 1); m[? 1] = 1; var r = [ds_stack_read(s, "00"), ds_queue_read(q, "00"), ds_priority_read(p, "00"), ds_grid_read(g, "00"), ds_map_read(m, "00")];
    say("read of nothing", [r, ds_stack_size(s), ds_queue_size(q), ds_priority_size(p), ds_grid_width(g), ds_map_size(m)]);
} catch (_e) { failed("read of nothing", _e); }
try {
    var s = ds_stack_create(), q = ds_queue_create(), p = ds_priority_create(), g = ds_grid_create(1, 2), m = ds_map_create(); ds_stack_push(s, 1); ds_queue_enqueue(q, 2); ds_priority_add(p, 3, 1); m[? 1] = 4; var r = [ds_stack_read(s, ds_stack_write(s)), ds_queue_read(q, ds_queue_write(q)), ds_priority_read(p, ds_priority_write(p)), ds_grid_read(g, ds_grid_write(g)), ds_map_read(m, ds_map_write(m))];
    say("read back", [r, ds_stack_top(s), ds_queue_head(q), ds_priority_find_min(p), ds_grid_height(g), m[? 1]]);
} catch (_e) { failed("read back", _e); }
try { say("read first revision", over([false, true], function(old) { var l = ds_list_create(); ds_list_read(l, "2D0100000200000000000000000000000000144001000000020000006869", old); return items_of(l); })); } catch (_e) { failed("read first revision", _e); }
try {
    var l = ds_list_create(); ds_list_read(l, ds_list_write(list_of([5, "hi", int64(3)])), true);
    say("read legacy", items_of(l));
} catch (_e) { failed("read legacy", _e); }
try { say("read rows", over(["01000000010000000000000000000000000014" + "40", "020000000100000000000000000000000000144000000000"], function(t) { var l = ds_list_create(); ds_list_read(l, "2E0100000100000002000000" + t); return items_of(l); })); } catch (_e) { failed("read rows", _e); }
show_debug_message("> end");
game_end();
