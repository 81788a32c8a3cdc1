// One line with the results of a function for each of some values. "!" stands for an error.
function over(_values, _function) {
    var _text = "";
    for (var i = 0; i < array_length(_values); i++) {
        var _result = "!";
        try { _result = describe(_function(_values[i])); } catch (_e) {}
        _text += (i > 0 ? " | " : "") + _result;
    }
    return _text;
}

function list_of(_items) { var _list = ds_list_create(); for (var i = 0; i < array_length(_items); i++) ds_list_add(_list, _items[i]); return _list; }
function items_of(_list) { var _items = []; for (var i = 0; i < ds_list_size(_list); i++) _items[i] = _list[| i]; return _items; }
