// gml: classic
// The File System extension, which Windlass provides in place of its library.
show_debug_message(FS_directory_create("out") && FS_directory_exists("out")); // expect: 1
var name = FS_unique_fname("out", ".txt");
var file = FS_file_text_open_write(name);
FS_file_text_write_string(file, "first");
FS_file_text_writeln(file);
FS_file_text_close(file);
show_debug_message(FS_file_exists(name)); // expect: 1
show_debug_message(FS_unique_fname("out", ".txt") == name); // expect: 0
show_debug_message(FS_unique_fname("D:\elsewhere", ".png")); // expect: C:\save\temp\file1.png

file = FS_file_text_open_append(name);
FS_file_text_write_real(file, 2.5);
FS_file_text_close(file);
file = FS_file_text_open_read(name);
show_debug_message(FS_file_text_read_string(file)); // expect: first
show_debug_message(FS_file_text_eoln(file)); // expect: 1
FS_file_text_readln(file);
show_debug_message(FS_file_text_read_real(file)); // expect: 2.50
show_debug_message(FS_file_text_eof(file)); // expect: 0
FS_file_text_close(file);

file = FS_file_bin_open(name, 2);
FS_file_bin_seek(file, 1);
FS_file_bin_write_byte(file, ord("a"));
show_debug_message(chr(FS_file_bin_read_byte(file))); // expect: r
show_debug_message(FS_file_bin_position(file)); // expect: 3
show_debug_message(FS_file_bin_size(file)); // expect: 11
FS_file_bin_close(file);

show_debug_message(FS_file_copy(name, "out/a") && FS_file_rename("out/a", "out/b")); // expect: 1
show_debug_message(FS_export_raw(FS_copy_fast(name), "out/c")); // expect: 1
show_debug_message(FS_export_image(FS_import_image(name), "out/d")); // expect: 1
show_debug_message(FS_export_image_adv("absent", "out/e", 0)); // expect: 0
show_debug_message(FS_file_attributes("out", fa_directory)); // expect: 16
var names = "";
for (name = FS_file_find_first("out/*", 0); name != ""; name = FS_file_find_next()) names += " " + name;
FS_file_find_close();
show_debug_message("found" + names); // expect: found b c d file1.txt

FS_ini_open("out/settings.ini");
FS_ini_write_real("a", "n", 3);
FS_ini_write_string("a", "s", "text");
FS_ini_write_string("b", "s", "text");
FS_ini_key_delete("a", "n");
FS_ini_section_delete("b");
FS_ini_close();
FS_ini_open("out/settings.ini");
show_debug_message(FS_ini_read_string("a", "s", "") + string(FS_ini_read_real("a", "n", 7))); // expect: text7
show_debug_message(FS_ini_key_exists("a", "s") + FS_ini_section_exists("b")); // expect: 1
