/// fields(struct): its names and values, sorted
var names = variable_struct_get_names(argument0), list = [];
array_sort(names, true);
for (var i = 0; i < array_length(names); i++) {
    var value = variable_struct_get(argument0, names[i]);
    array_push(list, names[i] + "=" + (is_struct(value) ? "struct" : show(value)));
}
return list;
