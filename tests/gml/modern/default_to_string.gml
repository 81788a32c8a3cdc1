// Every struct has a toString, which libraries read in order to tell it from their own.
var plain = { a: 1 };
show_debug_message(plain.toString == { }.toString); // expect: 1
show_debug_message(plain.toString()); // expect: { a : 1 }
show_debug_message(array_length(variable_struct_get_names(plain))); // expect: 1
