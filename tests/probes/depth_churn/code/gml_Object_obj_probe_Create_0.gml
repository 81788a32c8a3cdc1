frame = 0;
global.drawn = "";
for (var i = 0; i < 6; i++) crowd[i] = make(obj_a, 0, 0, chr(97 + i), i mod 3);
