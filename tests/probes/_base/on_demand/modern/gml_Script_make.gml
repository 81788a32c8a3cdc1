/// make(object, x, y, tag, depth = 0)
var deep = 0;
if (argument_count > 4) deep = argument[4];
global.tag = argument[3];
var made = instance_create_depth(argument[1], argument[2], deep, argument[0]);
with (made) tag = argument[3];
return made;
