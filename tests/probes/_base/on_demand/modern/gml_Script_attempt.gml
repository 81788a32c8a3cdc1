/// attempt(label, action): prints what a function gives, or that it throws
var action = argument1;
try { tell(argument0, action()); } catch (error) { tell(argument0, "throws"); }
