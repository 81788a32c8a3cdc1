// Typed references: what gives one, how it prints, and where it counts as a number.
list = ds_list_create(); map = ds_map_create(); grid = ds_grid_create(1, 1); buffer = buffer_create(8, buffer_grow, 1);
second = ds_list_create();
try { say("structures", [list, map, grid, ds_stack_create(), ds_queue_create(), ds_priority_create(), buffer]); } catch (_e) { failed("structures", _e); }
try { say("assets", [typeof(obj_probe), typeof(object_index), typeof(room), typeof(v), typeof(max), typeof(id), typeof(self), typeof(other), typeof(noone), typeof(all)]); } catch (_e) { failed("assets", _e); }
try { say("names", [object_index == obj_probe ? string_letters(string(obj_probe)) : "", string_letters(string(v)), string_letters(string(id)), string_letters(string(method_get_index(method(undefined, max))))]); } catch (_e) { failed("names", _e); }
try { say("no asset", [sprite_index, mask_index, path_index, timeline_index, object_get_parent(obj_probe), object_get_sprite(obj_probe), asset_get_index("none")]); } catch (_e) { failed("no asset", _e); }
try { say("no instance", [instance_find(obj_probe, 5), instance_place(0, 0, obj_probe), instance_position(-99, -99, obj_probe)]); } catch (_e) { failed("no instance", _e); }
try { say("tests", [is_real(second), is_numeric(second), is_int32(second), is_int64(second), is_struct(second), is_nan(second), is_ptr(second)]); } catch (_e) { failed("tests", _e); }
try { say("tests of id", [is_real(id), is_numeric(id), is_struct(id), is_struct(self), is_struct(global)]); } catch (_e) { failed("tests of id", _e); }
try { say("conversions", [real(second), int64(second), bool(second), bool(list), string(second), string_length(second)]); } catch (_e) { failed("conversions", _e); }
try { say("arithmetic", over([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13], function(n) { var r = second; switch (n) { case 0: return r + 1; case 1: return 1 + r; case 2: return r - v(0.5); case 3: return r * 2; case 4: return r / 2; case 5: return r div 1; case 6: return r mod 2; case 7: return r | 2; case 8: return r << 1; case 9: return -r; case 10: r++; return r; case 11: return !r; case 12: return ~r; case 13: return r + int64(1); } })); } catch (_e) { failed("arithmetic", _e); }
try { say("two references", over([0, 1, 2, 3], function(n) { switch (n) { case 0: return second + second; case 1: return second - list; case 2: return second * second; case 3: return second & second; } })); } catch (_e) { failed("two references", _e); }
try { say("sums of kinds", over([obj_probe, room, sprite_index, v, id, buffer, map, layer], function(r) { return typeof(r + 1); })); } catch (_e) { failed("sums of kinds", _e); }
try { say("other arithmetic of an asset", over([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], function(n) { var r = obj_probe; switch (n) { case 0: r = 1 + r; break; case 1: r -= 0.5; break; case 2: r *= 2; break; case 3: r /= 2; break; case 4: r = r div 1; break; case 5: r = r mod 2; break; case 6: r = -r; break; case 7: r++; break; case 8: r += int64(1); break; case 9: r -= r; break; case 10: r = v(1) + r; break; } return typeof(r); })); } catch (_e) { failed("other arithmetic of an asset", _e); }
try { say("other arithmetic of an id", over([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], function(n) { var r = id; switch (n) { case 0: r = 1 + r; break; case 1: r -= 0.5; break; case 2: r *= 2; break; case 3: r /= 2; break; case 4: r = r div 1; break; case 5: r = r mod 2; break; case 6: r = -r; break; case 7: r++; break; case 8: r += int64(1); break; case 9: r -= r; break; case 10: r = v(1) + r; break; } return typeof(r); })); } catch (_e) { failed("other arithmetic of an id", _e); }
try { say("sum", second + 1); } catch (_e) { failed("sum", _e); }
try {
    var m = ds_map_create(); m[? list] = "list"; m[? map] = "map"; var n = ds_map_create(); n[? 0] = "zero"; n[? list] = "list";
    say("keys of two kinds", [m[? list], m[? map], m[? 0], m[? grid], n[? 0], n[? list], ds_map_size(n)]);
} catch (_e) { failed("keys of two kinds", _e); }
try { say("plus text", over([0, 1], function(n) { return n == 0 ? "a" + second : second + "1"; })); } catch (_e) { failed("plus text", _e); }
try { say("equal", [second == 1, 1 == second, second == int64(1), second == "1", second == 1.000001, list == map, list != map, list == grid, second == undefined, list == false]); } catch (_e) { failed("equal", _e); }
try { say("order", [second > list, second > 0.5, second > map, list < second, list >= map, list <= map]); } catch (_e) { failed("order", _e); }
try { say("no sprite", [sprite_index == -1, sprite_index == mask_index, sprite_index == path_index, sprite_index < 0, sprite_index == noone]); } catch (_e) { failed("no sprite", _e); }
try {
    var r = "none"; switch (second) { case 0: r = "zero"; break; case 1: r = "one"; break; }
    say("in a switch", r);
} catch (_e) { failed("in a switch", _e); }
try {
    var a = [5, 6]; a[second] = 7;
    say("as an index", [a[second], a[list]]);
} catch (_e) { failed("as an index", _e); }
try { say("in maths", [abs(second), floor(second), max(second, 0), min(second, 5), clamp(second, 0, 5), round(second), sign(second), choose(second)]); } catch (_e) { failed("in maths", _e); }
try {
    var m = ds_map_create(); m[? list] = "list"; m[? map] = "map"; m[? 0] = "zero";
    say("as keys", [ds_map_size(m), m[? list], m[? map], m[? 0], m[? grid]]);
} catch (_e) { failed("as keys", _e); }
try {
    var m = ds_map_create(); m[? second] = 1; m[? id] = 2;
    say("key found by number", [m[? 1], m[? real(id)], m[? self], m[? int64(1)]]);
} catch (_e) { failed("key found by number", _e); }
try {
    var m = ds_map_create(); m[? second] = 1;
    say("key keeps its type", ds_map_find_first(m));
} catch (_e) { failed("key keeps its type", _e); }
try {
    var m = ds_map_create(); m[? 5] = 0; m[? second] = 0; m[? list] = 0; m[? 2] = 0; m[? 3] = 0;
    say("order of keys", ds_map_keys_to_array(m));
} catch (_e) { failed("order of keys", _e); }
try {
    var s = {}; s[$ second] = 1;
    say("as a name", variable_struct_get_names(s));
} catch (_e) { failed("as a name", _e); }
try {
    var l = ds_list_create(); ds_list_add(l, 1, map, list);
    say("found in a list", [ds_list_find_index(l, second), ds_list_find_index(l, list), ds_list_find_index(l, 0)]);
} catch (_e) { failed("found in a list", _e); }
try {
    var a = [second, 0.5, list, -1]; array_sort(a, true);
    say("sorted", a);
} catch (_e) { failed("sorted", _e); }
try { say("arrays equal", [array_equals([list], [map]), array_equals([list], [0])]); } catch (_e) { failed("arrays equal", _e); }
try { say("in text", string([second, {k: obj_probe == -1 ? 0 : map}])); } catch (_e) { failed("in text", _e); }
try {
    var l = ds_list_create(); ds_list_add(l, second, map, grid, buffer, sprite_index, ds_priority_create(), part_type_create());
    say("written", ds_list_write(l));
} catch (_e) { failed("written", _e); }
try {
    var l = ds_list_create(); ds_list_add(l, second, buffer); ds_list_read(l, ds_list_write(l));
    say("read back", [l[| 0], l[| 1]]);
} catch (_e) { failed("read back", _e); }
try {
    buffer_poke(buffer, 0, buffer_u64, second); var a = buffer_peek(buffer, 0, buffer_u64); buffer_poke(buffer, 0, buffer_f64, second);
    say("in a buffer", [a, buffer_peek(buffer, 0, buffer_f64)]);
} catch (_e) { failed("in a buffer", _e); }
try { say("stringified", json_stringify([second, buffer, sprite_index])); } catch (_e) { failed("stringified", _e); }
try { say("asset stringified", string_letters(json_stringify([obj_probe, id, v]))); } catch (_e) { failed("asset stringified", _e); }
try { say("parsed", json_parse(json_stringify([second, buffer, sprite_index]))); } catch (_e) { failed("parsed", _e); }
try {
    var a = json_parse(json_stringify([obj_probe, id, v]));
    say("asset parsed", [typeof(a[0]), a[0] == obj_probe, typeof(a[1]), a[1] == id, typeof(a[2]), a[2] == v]);
} catch (_e) { failed("asset parsed", _e); }
try { say("parsed texts", json_parse(@'["@ref ds_list(9)", "@ref object(none)", "@ref sprite(-1)", "@ref what(1)", "ref ds_list 1", "@ref instance(5)", "@ref ds_list(x)"]')); } catch (_e) { failed("parsed texts", _e); }
try {
    var m = ds_map_create(); m[? "k"] = second; m[? list] = 1;
    say("encoded", json_encode(m));
} catch (_e) { failed("encoded", _e); }
try {
    var m = json_decode(@'{"a": [1], "b": {}, "c": "@ref ds_list(1)"}');
    say("decoded", [typeof(m), typeof(m[? "a"]), typeof(m[? "b"]), m[? "c"]]);
} catch (_e) { failed("decoded", _e); }
try {
    var m = ds_map_create(); ds_map_add_list(m, "a", second); ds_map_add_list(m, "b", 1); ds_map_add_map(m, "c", 0);
    say("marked", [m[? "a"], m[? "b"], m[? "c"]]);
} catch (_e) { failed("marked", _e); }
try {
    var l = ds_list_create(); ds_list_add(l, 1, second, 0);
    say("marked in a list", [ds_list_mark_as_list(l, 0), ds_list_mark_as_list(l, 1), ds_list_mark_as_map(l, 2), l[| 0], l[| 1], l[| 2]]);
} catch (_e) { failed("marked in a list", _e); }
try { say("exists as another", [ds_exists(list, ds_type_map), ds_exists(map, ds_type_map), ds_exists(0, ds_type_map), buffer_exists(list)]); } catch (_e) { failed("exists as another", _e); }
try { say("used as another", ds_map_size(list)); } catch (_e) { failed("used as another", _e); }
try { say("used as a number", ds_list_size(1)); } catch (_e) { failed("used as a number", _e); }
try { say("self and id", [self == id, self == self, self == real(id), self.id == id, id == v(-1), self == -1, global == -5]); } catch (_e) { failed("self and id", _e); }
try { say("self as a number", over([0, 1, 2, 3], function(n) { switch (n) { case 0: return real(self) == real(id); case 1: return typeof(self + 0); case 2: return self > 0; case 3: return typeof(int64(self)); } })); } catch (_e) { failed("self as a number", _e); }
try {
    var before = mask_index; mask_index = -1; var r = mask_index;
    say("assigned a number", r);
} catch (_e) { failed("assigned a number", _e); }
show_debug_message("> end");
game_end();
