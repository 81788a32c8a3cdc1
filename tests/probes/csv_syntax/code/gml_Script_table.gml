/// table(coded text)
spit("probe.csv", argument0);
var grid = load_csv("probe.csv"), text = "";
for (var j = 0; j < ds_grid_height(grid); j++) {
    text += "/";
    for (var i = 0; i < ds_grid_width(grid); i++) text += " " + describe(ds_grid_get(grid, i, j));
}
show_debug_message("> " + argument0 + ": " + text);
