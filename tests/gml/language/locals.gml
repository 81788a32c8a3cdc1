// A name is local from its declaration on.
shade = "instance";
var before = shade;
var shade = "local";
show_debug_message(before + " " + shade + " " + self.shade); // expect: instance local instance
