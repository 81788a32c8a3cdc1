function rows(_grid) {
    var _rows = [];
    for (var j = 0; j < ds_grid_height(_grid); j++) {
        var _row = [];
        for (var i = 0; i < ds_grid_width(_grid); i++) array_push(_row, _grid[# i, j]);
        array_push(_rows, _row);
    }
    return _rows;
}

// A grid whose cells count up row by row from 1.
function counted(_width, _height) {
    var _grid = ds_grid_create(_width, _height);
    for (var i = 0; i < _width * _height; i++) _grid[# i mod _width, i div _width] = i + 1;
    return _grid;
}
function ranked(_count) {
    var _grid = ds_grid_create(2, _count);
    for (var i = 0; i < _count; i++) { _grid[# 0, i] = (i * 7) mod 3; _grid[# 1, i] = chr(97 + i); }
    return _grid;
}
function names(_grid) {
    var _text = "";
    for (var i = 0; i < ds_grid_height(_grid); i++) _text += _grid[# 1, i];
    return _text;
}
