/// spit(name, coded text)
var text = coded(argument1), file = file_bin_open(argument0, 1);
for (var i = 1; i <= string_byte_length(text); i++) file_bin_write_byte(file, string_byte_at(text, i));
file_bin_close(file);
