function list_of(_array) {
    var _list = ds_list_create();
    for (var i = 0; i < array_length(_array); i++) ds_list_add(_list, _array[i]);
    return _list;
}

function items(_list) {
    var _array = [];
    for (var i = 0; i < ds_list_size(_list); i++) array_push(_array, _list[| i]);
    return _array;
}

function rows(_grid) {
    var _rows = [];
    for (var j = 0; j < ds_grid_height(_grid); j++) {
        var _row = [];
        for (var i = 0; i < ds_grid_width(_grid); i++) array_push(_row, _grid[# i, j]);
        array_push(_rows, _row);
    }
    return _rows;
}

// The keys of a map in the order of iteration.
function keys(_map) {
    var _keys = [];
    for (var k = ds_map_find_first(_map); !is_undefined(k); k = ds_map_find_next(_map, k)) array_push(_keys, k);
    return _keys;
}

// A whole file as text.
function slurp(_name) {
    var _buffer = buffer_load(_name);
    if (_buffer < 0) return undefined;
    var _text = buffer_get_size(_buffer) > 0 ? buffer_read(_buffer, buffer_text) : "";
    buffer_delete(_buffer);
    return _text;
}

function round_trip(_array) {
    var _list = ds_list_create();
    ds_list_read(_list, ds_list_write(list_of(_array)));
    return items(_list);
}
