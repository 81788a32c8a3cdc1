function names_of(_struct) {
    return string_replace_all(string(variable_struct_get_names(_struct)), "\"", "");
}
