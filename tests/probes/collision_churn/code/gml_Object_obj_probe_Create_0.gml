frame = 0;
for (var i = 0; i < 12; i++) crowd[i] = fresh(i);
for (var i = 0; i < 8; i++) make(obj_wall, i * 11, 20, string(i));
