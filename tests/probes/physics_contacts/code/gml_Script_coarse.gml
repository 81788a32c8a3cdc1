return string_format(argument0 + 0.001, 0, 1);
