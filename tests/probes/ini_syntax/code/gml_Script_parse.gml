/// parse(coded text): prints all that the runner makes of an INI file.
spit("probe.ini", argument0);
ini_open("probe.ini");
var k = ini_read_string("s", "k", "default");
ini_write_string("z", "z", "z");
say(argument0, k + " in " + ini_close());
