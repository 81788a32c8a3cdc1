frame = 0; tag = "P"; global.steps = "";
a = make(obj_a, 0, 0, "a", 5);
b = make(obj_b, 20, 0, "b", -5);
c = make(obj_a, 40, 0, "c", 0);
d = make(obj_a, 60, 0, "d", 2.5);
k = make(obj_kid, 80, 0, "k", 2);
survey("made");
