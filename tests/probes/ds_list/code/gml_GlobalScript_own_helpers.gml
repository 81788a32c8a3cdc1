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
