/// show(value): numbers to three decimals, so that string() is not what is measured
var value = argument0;
if (is_string(value)) return value;
if (is_undefined(value)) return "undefined";
if (is_array(value)) {
    var parts = "";
    for (var i = 0; i < array_length_1d(value); i++) {
        if (i > 0) parts += " ";
        parts += show(value[i]);
    }
    return "[" + parts + "]";
}
var rounded = floor(real(value) * 1000 + 0.5) / 1000;
if (frac(rounded) == 0) return string(rounded);
return string_format(rounded, 0, 3);
