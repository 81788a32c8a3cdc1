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

function counting() { var _grid = ds_grid_create(3, 3); for (var i = 0; i < 9; i++) _grid[# i mod 3, i div 3] = i + 1; return _grid; }
function cells_of(_grid) {
    var _text = "";
    for (var _y = 0; _y < ds_grid_height(_grid); _y++) {
        for (var _x = 0; _x < ds_grid_width(_grid); _x++) _text += string(_grid[# _x, _y]) + " ";
        _text += "/";
    }
    return _text;
}
