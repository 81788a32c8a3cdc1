// Constructors, accessor chains and a new sprite, whose code and layout differ by release.
var b = new Bird("tit");
show_debug_message("> " + b.speak() + " " + instanceof(b) + " " + string(b.fly()[1].up[1]) + " " + string(pair()[0][1]) + " " + string(new Animal("cat").legs));
var s = {a: [[1]], m: ds_map_create()}; s[$ "a"][0][0] += 2; s.m[? "k"] = [1, 2]; s.m[? "k"][1] = 9; s[$ "n"] = 1; s[$ "n"]++;
try { throw "x"; } catch (e) { show_debug_message("> " + e + string(s.a[0][0]) + string(s.m[? "k"][1]) + string(s.n)); } finally { show_debug_message("> finally"); }
var f = pair; show_debug_message("> " + string(f()[1]) + string(script_execute(pair)[1]) + string(method(self, pair)()[1]));
show_debug_message("> " + room_get_name(room) + " " + sprite_get_name(sprite_index) + " " + string(image_number));
image_speed = -1; frames = 0; ends = 0; trace = "";
