show_debug_message("hello " + argument0);
