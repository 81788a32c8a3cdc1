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

// Results of a function after seeding, and then one more number, which shows how many were used up.
function draws(_seed, _count, _draw) {
    random_set_seed(_seed);
    var _results = [];
    repeat (_count) array_push(_results, _draw());
    array_push(_results, irandom(9999));
    return _results;
}
