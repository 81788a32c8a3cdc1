new = 1;
static = 2;
function = new + static;
show_debug_message(function); // expect: 3
