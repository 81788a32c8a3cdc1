show_debug_mesage("x");
// expect error: script.gml:1:1: error: there is no function 'show_debug_mesage'
// expect error: did you mean 'show_debug_message'?
