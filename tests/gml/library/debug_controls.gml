// gml: modern
// Each control of the debug overlay exists until it or its section is deleted.
var subject = {number: 1, text: "a", flag: true, colour: c_red, sprite: -1};
var view = dbg_view("View", false);
var section = dbg_section("Section");
dbg_section("Later");
dbg_set_view(view);
dbg_set_section(section);
var controls = [
  dbg_button("Press", function() {}), dbg_checkbox(ref_create(subject, "flag")),
  dbg_colour(ref_create(subject, "colour")), dbg_slider(ref_create(subject, "number"), 0, 2),
  dbg_text("Text"), dbg_text_input(ref_create(subject, "text")), dbg_text_separator("Line"),
  dbg_watch(ref_create(subject, "number")),
  dbg_sprite(ref_create(subject, "sprite"), ref_create(subject, "number")),
  dbg_sprite_button(function() {}, ref_create(subject, "sprite"), ref_create(subject, "number"))
];
show_debug_message(array_all(controls, function(control) { return dbg_control_exists(control); })); // expect: 1
dbg_control_delete(controls[0]);
show_debug_message(dbg_control_exists(controls[0])); // expect: 0
dbg_section_delete(section);
show_debug_message(dbg_section_exists(section) || dbg_control_exists(controls[1])); // expect: 0

show_debug_message(is_mouse_over_debug_overlay() || is_keyboard_used_debug_overlay()); // expect: 0
show_debug_overlay(false);
show_debug_message(is_debug_overlay_open()); // expect: 0
show_debug_log(true);
show_debug_message(is_debug_overlay_open()); // expect: 1
show_debug_message_ext("{0} of {1}", [1, 2]); // expect: 1 of 2
