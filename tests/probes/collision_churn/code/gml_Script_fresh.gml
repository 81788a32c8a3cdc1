var kind = obj_a;
if (argument0 mod 3 == 1) kind = obj_b;
if (argument0 mod 6 == 2) kind = obj_kid;
var left = roll(90);
return make(kind, left, roll(50), chr(97 + argument0));
