/// say(label, value)
show_debug_message("> " + argument0 + ": " + describe(argument1));
