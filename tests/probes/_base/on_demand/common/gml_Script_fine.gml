/// fine(value): enough decimals to show every bit of a 32-bit float
return string_format(argument0, 0, 7);
