/// cells(matrix): in hundredths.
var text = "", matrix = argument0;
for (var i = 0; i < 16; i++) text += " " + string(round(matrix[i] * 100));
return text;
