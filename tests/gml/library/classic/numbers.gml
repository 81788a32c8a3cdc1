// gml: classic
// Every answer here is that of the Studio 1.4 runner.
random_set_seed(12345);
show_debug_message(random(4294967296)); // expect: 1715860630
random_set_seed(42);
show_debug_message(irandom(10000000000)); // expect: 6222996117
show_debug_message(irandom_range(-5, 5)); // expect: -3
show_debug_message(irandom(-9)); // expect: -5
show_debug_message(0.125); // expect: 0.13
show_debug_message(1.005); // expect: 1.00
show_debug_message(power(2, 63)); // expect: 9223372036854775800.00
show_debug_message("[" + string_format(-3.14159, 8, 2) + "]"); // expect: [     -3.14]
show_debug_message(real("12abc") + real("0x1F")); // expect: 12
show_debug_message(round(3000000000.5)); // expect: -2147483648
show_debug_message(median(1, 2, 3, 4)); // expect: 3
show_debug_message(string_format(sin(1.1), 1, 16)); // expect: 0.8912073969841003
show_debug_message(string_format(dcos(33.3), 1, 16)); // expect: 0.8358073830604553
show_debug_message(string_format(dcos(90), 1, 16)); // expect: 0.0000000000000000
show_debug_message(string_format(darctan2(0.3, 0.7), 1, 6)); // expect: 23.198591
show_debug_message(string_format(degtorad(1.1), 1, 16)); // expect: 0.0191986223061879
show_debug_message(string_format(lengthdir_x(10, 90), 1, 9)); // expect: -0.000000000
show_debug_message(string_format(lengthdir_x(4, 60), 1, 9)); // expect: 1.999999881
show_debug_message(string_format(point_direction(0, 0, 3, 4), 1, 9)); // expect: 306.869903564
show_debug_message(point_in_triangle(2, 2, 0, 0, 4, 0, 0, 4)); // expect: 0
show_debug_message(rectangle_in_rectangle(0, 0, 9, 9, 2, 2, 4, 4)); // expect: 2
show_debug_message(make_colour_rgb(300, 1, 0)); // expect: 556
show_debug_message(make_colour_hsv(-20, 300, 128)); // expect: 7629440
show_debug_message(merge_colour(255, 65280, 1.5)); // expect: 32384
show_debug_message(colour_get_saturation(1193046)); // expect: 202
var date = date_create_datetime(2020, 1, 31, 15, 4, 5);
show_debug_message(string_format(date, 1, 9)); // expect: 43861.627841435
show_debug_message(date_datetime_string(date)); // expect: 1/31/2020 3:04:05 PM
show_debug_message(date_date_string(date_inc_month(date, 1))); // expect: 3/2/2020
show_debug_message(date_get_second_of_year(date)); // expect: 2646245
show_debug_message(date_get_weekday(date)); // expect: 5
