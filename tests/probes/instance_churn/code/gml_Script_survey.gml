/// survey(label): who each way of asking finds, in its order
var text = "with:";
with (obj_a) text += tag;
note(text); text = "all:";
with (all) text += tag;
note(text); text = "find:";
for (var i = 0; i < 9; i++) with (instance_find(obj_a, i)) text += tag;
note(text); text = "findall:";
for (var i = 0; i < 9; i++) with (instance_find(all, i)) text += tag;
note(text); text = "id:";
for (var i = 0; i < instance_count; i++) { var one = instance_id[i]; if (instance_exists(one)) text += one.tag; else text += "-"; }
note(text);
note(instance_number(obj_a), instance_number(obj_kid), instance_number(obj_b), instance_number(all), instance_count);
note(instance_exists(obj_a), instance_exists(obj_kid), instance_exists(obj_b));
text = "near:";
with (instance_nearest(500, 0, obj_a)) text += tag;
with (instance_position(82, 2, obj_a)) text += tag;
with (collision_rectangle(81, 1, 82, 2, obj_a, false, true)) text += tag;
if (instance_exists(obj_a)) text += obj_a.tag;
note(text);
flush(argument0);
