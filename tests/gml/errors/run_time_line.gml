show_debug_message("before"); // expect: before
fail();
function fail() {
  return 1 - "text";
}
// expect error: script.gml:4:
// expect error: called from script.gml:2
