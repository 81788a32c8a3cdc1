function names() {
    var all_layers = layer_get_all(), found = [];
    for (var i = 0; i < array_length(all_layers); i++) array_push(found, string_copy(layer_get_name(all_layers[i]), 1, 6) + "@" + string(layer_get_depth(all_layers[i])));
    return found;
}
function types(l) {
    var elements = layer_get_all_elements(l), found = [];
    for (var i = 0; i < array_length(elements); i++) array_push(found, layer_get_element_type(elements[i]));
    return found;
}
