frame = 0;
make(obj_b, 5, 5, "b");
for (var i = 0; i < 40; i++) crowd[i] = fresh(i);
dump("made");
