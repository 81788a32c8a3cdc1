var p = path_add();
tell("new", path_get_kind(p), path_get_closed(p), path_get_precision(p), path_get_number(p));
course("empty", p);
for (var n = 1; n <= 5; n++) for (var smooth = 0; smooth < 2; smooth++) for (var closed = 0; closed < 2; closed++) {
    course(string(n) + " points, smooth " + string(smooth) + ", closed " + string(closed), zigzag(n, smooth, closed, 4, 1));
}
for (var precision = -1; precision <= 9; precision++) {
    p = zigzag(4, 1, 0, precision, 10);
    course("precision " + string(precision) + " is " + string(path_get_precision(p)), p);
}
for (var size = 1; size <= 6; size++) course("small " + string(size), zigzag(4, 1, 1, 8, size / 16));
p = zigzag(3, 0, 0, 4, 1);
tell("beyond the ends", path_get_x(p, -0.5), path_get_x(p, 1.5), path_get_speed(p, -1), path_get_speed(p, 2));
tell("no such point", path_get_point_x(p, 3), path_get_point_y(p, -1), path_get_point_speed(p, 9));
path_insert_point(p, 1, 5, 6, 7); corners("insert", p);
path_insert_point(p, 4, 8, 9, 10); corners("insert at the end", p);
path_insert_point(p, 9, 8, 9, 10); corners("insert past the end", p);
path_change_point(p, 0, 1, 2, 3); path_change_point(p, 7, 1, 2, 3); corners("change", p);
path_delete_point(p, 1); path_delete_point(p, 8); corners("delete", p);
path_reverse(p); corners("reverse", p);
path_mirror(p); corners("mirror", p);
path_flip(p); corners("flip", p);
path_rotate(p, 30); corners("rotate", p);
path_rescale(p, 2, 0.5); corners("rescale", p);
path_shift(p, 3.5, -4); corners("shift", p); course("after all that", p);
var q = zigzag(4, 1, 1, 2, 1);
path_rotate(q, 90); corners("rotate a smooth path", q);
path_append(p, q); corners("append", p); corners("what was appended", q);
path_assign(p, q); corners("assign", p);
tell("assigned", path_get_kind(p), path_get_closed(p), path_get_precision(p));
var copy = path_duplicate(q); course("duplicate", copy);
tell("names", string_letters(path_get_name(copy)), path_get_name(pth_made));
path_clear_points(p); course("cleared", p);
path_set_kind(p, 2); tell("kind 2", path_get_kind(p));
path_delete(p); tell("deleted", path_exists(p), path_exists(q), path_exists(-1), real(path_add()) == real(p));
course("from the file", pth_made);
p = path_add(); path_add_point(p, 4, 5, 50); path_add_point(p, 4, 5, 70); course("no length", p);
path_add_point(p, 14, 5, 10); path_add_point(p, 14, 5, 90); path_set_closed(p, false); course("repeated points", p);
game_end();
