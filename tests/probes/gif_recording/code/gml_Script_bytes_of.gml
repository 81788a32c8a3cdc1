/// bytes_of(buffer, count)
var text = "";
for (var i = 0; i < argument1; i++) text += " " + show(buffer_peek(argument0, i, buffer_u8));
return string_delete(text, 1, 1);
