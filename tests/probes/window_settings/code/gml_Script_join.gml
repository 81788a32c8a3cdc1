/// join(values...): their descriptions, with spaces between.
var text = describe(argument[0]);
for (var i = 1; i < argument_count; i++) text += " " + describe(argument[i]);
return text;
