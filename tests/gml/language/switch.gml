for (var i = 0; i < 5; i++) {
  var text = "";
  switch (i) {
    case 0: text += "zero ";
    case 1: text += "one"; break;
    default: text += "other ";
    case 2: text += "two"; break;
    case 3: continue;
  }
  show_debug_message(text);
}
// expect: zero one
// expect: one
// expect: two
// expect: other two
switch ("b") { case "a": break; case "b": show_debug_message("text"); } // expect: text
