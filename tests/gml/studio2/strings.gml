show_debug_message("\"a\" \\ \x41\u00e9\101"); // expect: "a" \ AéA
show_debug_message(@"raw \n" + @' "quoted"'); // expect: raw \n "quoted"
var pair = [0x10, [1, 2]];
show_debug_message(pair[0]); // expect: 16
