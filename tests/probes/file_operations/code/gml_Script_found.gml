/// found(mask, attributes)
var text = "";
for (var name = file_find_first(argument0, argument1); name != ""; name = file_find_next()) text += name + " ";
file_find_close();
return text;
