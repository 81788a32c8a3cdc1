#macro EDITION "plain"
#macro Release:EDITION "release"

function say(text) {
  show_debug_message(text);
}
