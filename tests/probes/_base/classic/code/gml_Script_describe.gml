/// describe(value): a text in which both type and value show.
var value = argument0, text = "";
if (is_undefined(value)) return "undefined";
if (is_string(value)) {
    text = string_replace_all(string_replace_all(value, chr(13), "\r"), chr(10), "\n");
    return "'" + string_replace_all(text, chr(9), "\t") + "'";
}
if (is_array(value)) {
    for (var i = 0; i < array_length_1d(value); i++) {
        if (i > 0) text += ", ";
        text += describe(value[i]);
    }
    return "[" + text + "]";
}
if (is_ptr(value)) return "pointer";
if (sign(frac(value) * 1000000000) == 0) return string(value);
return string_format(value, 0, 9);
