// The keys of a map in the order of iteration.
function keys(_map) {
    var _keys = [];
    for (var k = ds_map_find_first(_map); !is_undefined(k); k = ds_map_find_next(_map, k)) array_push(_keys, k);
    return _keys;
}

function map_of(_keys) {
    var _map = ds_map_create();
    for (var i = 0; i < array_length(_keys); i++) _map[? _keys[i]] = i;
    return _map;
}
