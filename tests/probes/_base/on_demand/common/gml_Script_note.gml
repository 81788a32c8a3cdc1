/// note(values...): kept for the next flush
var text = "";
for (var i = 0; i < argument_count; i++) {
    if (i > 0) text += ",";
    text += show(argument[i]);
}
if (!variable_global_exists("notes")) global.notes = "";
global.notes += " " + text;
