/// attempt(label, action)
var action = argument1;
try { say(argument0, action()); } catch (error) { say(argument0, "throws"); }
