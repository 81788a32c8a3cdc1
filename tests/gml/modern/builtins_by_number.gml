// A library may find a built-in by trying small numbers.
var found = -1;
for (var number = 0; number < 10000; number++) {
    if (script_get_name(number) == "string_upper") found = number;
}
var upper = method(undefined, found);
show_debug_message(upper("a")); // expect: A
