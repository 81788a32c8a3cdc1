/// slurp(name): a whole file of ASCII, with a zero byte as "_".
if (!file_exists(argument0)) return "no file";
var file = file_bin_open(argument0, 0), text = "";
repeat (file_bin_size(file)) {
    var byte = file_bin_read_byte(file);
    if (byte == 0) text += "_"; else text += chr(byte);
}
file_bin_close(file);
return text;
