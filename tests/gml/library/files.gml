// gml: modern
ini_open("Settings/Game.ini");
ini_write_real("first", "third", 1 / 3);
ini_write_string("second", "text", " a b ");
show_debug_message(string_replace_all(ini_close(), "\r\n", "|"));
// expect: [first]|third="0.333333"|[second]|text=" a b "|
ini_open(working_directory + "settings\\GAME.INI");
show_debug_message(ini_read_real("first", "third", 0) + ini_read_real("FIRST", "third", 7));
// expect: 7.33
ini_close();

var file = file_text_open_write("notes.txt");
file_text_write_real(file, -0.125);
file_text_write_string(file, "one\ntwo");
file_text_close(file);
file = file_text_open_append("notes.txt");
file_text_write_string(file, "!");
file_text_close(file);
file = file_text_open_read("notes.txt");
show_debug_message([file, file_text_read_real(file)]); // expect: [ 1,-0.12 ]
show_debug_message(string_length(file_text_readln(file))); // expect: 6
show_debug_message(file_text_read_string(file)); // expect: two!
show_debug_message(file_text_eof(file)); // expect: 1
file_text_close(file);

file = file_bin_open("notes.txt", 2);
file_bin_seek(file, 1);
file_bin_write_byte(file, ord("7"));
file_bin_close(file);
show_debug_message(buffer_peek(buffer_load("notes.txt"), 1, buffer_u8)); // expect: 55

file = file_text_open_write("table.csv");
file_text_write_string(file, "a,\"b,\"\"c\"\"\"\n1");
file_text_close(file);
var grid = load_csv("table.csv");
show_debug_message(grid[# 1, 0] + grid[# 0, 1] + string(grid[# 1, 1])); // expect: b,"c"10

var map = ds_map_create();
map[? "score"] = 9;
ds_map_secure_save(map, "secret.dat");
show_debug_message(ds_map_find_value(ds_map_secure_load("secret.dat"), "score")); // expect: 9

var names = [];
for (var name = file_find_first("*.*", fa_directory); name != ""; name = file_find_next()) {
  array_push(names, name);
}
show_debug_message(names); // expect: [ "notes.txt","secret.dat","Settings","table.csv" ]
show_debug_message(file_text_open_write("../outside.txt")); // expect: -1
show_debug_message(filename_change_ext(filename_name("a\\b.c/d.txt"), ".ini")); // expect: d.ini

var zip = zip_create();
zip_add_file(zip, "inner/copy.csv", "table.csv");
zip_save(zip, "all.zip");
show_debug_message(zip_unzip("all.zip", "out")); // expect: 1
show_debug_message(md5_file("out/inner/copy.csv") == md5_file("table.csv")); // expect: 1
