/// flush(label)
if (!variable_global_exists("notes")) global.notes = "";
show_debug_message("> " + argument0 + ":" + global.notes);
global.notes = "";
