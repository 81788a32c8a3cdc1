show_debug_message(1_000 + 0b101); // expect: 1005
show_debug_message([#FF0000][0] == c_red ? "red" : "other"); // expect: red
var name = "x", count = 2;
show_debug_message($"{name} has {count + 1} {$"[{ {a: "inner"}.a }]"}\{}"); // expect: x has 3 [inner]{}
show_debug_message(nameof(count)); // expect: count
