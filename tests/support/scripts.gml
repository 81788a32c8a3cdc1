== say
/// say(label, value)
show_debug_message("> " + argument0 + ": " + string(argument1));
== join
/// join(values...)
var text = string(argument[0]);
for (var i = 1; i < argument_count; i++) text += " " + string(argument[i]);
return text;
== num
/// num(value): nine decimals, enough to tell a 32-bit float from a double
return string_format(argument0, 1, 9);
== mark
/// mark(text): adds a word to the trace
global.trace += " " + string(argument0);
== flush
/// flush(label): prints the trace and empties it
show_debug_message("> " + argument0 + ":" + global.trace);
global.trace = "";
== spawn
/// spawn(object, tag, x, y)
var made = instance_create(argument2, argument3, argument0);
made.tag = argument1;
return made;
== clear_room
/// clear_room(): leaves only the player
with (obj_wall) instance_destroy();
with (obj_next) instance_destroy();
== val
/// val(value): hides a literal from constant folding
return argument0;
