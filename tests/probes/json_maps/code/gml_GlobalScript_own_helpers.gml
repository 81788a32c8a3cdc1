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

function encoded(_value) { var _map = ds_map_create(); _map[? "k"] = _value; return json_encode(_map); }
function decoded(_text) { var _map = json_decode("{\"k\": " + _text + "}"); return _map < 0 ? "failed" : _map[? "k"]; }
function summary(_text) { var _map = json_decode(_text); return _map < 0 ? _map : json_encode(_map); }
