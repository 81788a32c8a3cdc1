show_debug_message(Colour.blue); // expect: 11
enum Colour { red, green = 10, blue, all_of = Colour.blue * 2 + Size.big, }
enum Size { small = -1, big = 1 << 2 }
show_debug_message(Colour.all_of); // expect: 26
switch (10) { case Colour.green: show_debug_message("green"); } // expect: green
