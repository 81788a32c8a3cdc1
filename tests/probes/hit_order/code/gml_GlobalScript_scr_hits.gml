function spot() { return roll(2400) / 8 - 100; }
function fresh(i) {
    var x1 = spot(), y1 = spot();
    return make(i % 4 == 0 ? obj_kid : obj_a, x1, y1, i);
}
function dump(label) {
    var list = ds_list_create();
    collision_rectangle_list(-900, -900, 900, 900, obj_a, false, false, list, false);
    for (var i = 0; i < ds_list_size(list); i++) note(list[| i].tag);
    flush(label);
    ds_list_destroy(list);
}
