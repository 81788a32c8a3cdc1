// gml: modern
// Every answer here is that of the 2022 runner, and differs from Studio 1.4's.
random_set_seed(42);
show_debug_message(random(4294967296)); // expect: 513189732
show_debug_message(irandom(999999)); // expect: 7350
random_set_seed(-1);
show_debug_message(random(4294967296)); // expect: 19489714
show_debug_message(0.125); // expect: 0.12
show_debug_message(round(3000000000.5)); // expect: 3000000000
show_debug_message(string_format(dcos(33.3), 1, 16)); // expect: 0.8358073613682703
show_debug_message(string_format(point_direction(0, 0, 3, 4), 1, 16));
// expect: 306.8699035644531250
show_debug_message([make_colour_hsv(300, 255, 255), make_colour_hsv(17.7, 99.5, 201.5)]);
// expect: [ 255,8101066 ]
var buffer = buffer_create(8, buffer_grow, 1);
buffer_write(buffer, buffer_u8, 65);
buffer_save(buffer, "buffer.bin");
show_debug_message(buffer_get_size(buffer_load("buffer.bin"))); // expect: 1
