/// cells(label, grid)
for (var row = 0; row < 6; row++) {
    var text = "";
    for (var column = 0; column < 8; column++) text += string(-mp_grid_get_cell(argument1, column, row));
    note(text);
}
flush(argument0);
