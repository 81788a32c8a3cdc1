// Dates and variables by name, in GML that every release has.
date_set_timezone(timezone_utc); var day = date_create_datetime(2020, 1, 31, 13, 45, 30);
say("parts", [date_get_year(day), date_get_month(day), date_get_day(day), date_get_hour(day), date_get_minute(day), date_get_second(day), date_get_weekday(day), date_get_week(day)]);
say("parts of the year", [date_get_day_of_year(day), date_get_hour_of_year(day), date_get_minute_of_year(day), date_get_second_of_year(day), date_days_in_month(day), date_days_in_year(day), date_leap_year(day)]);
say("halves", [date_date_of(day), date_time_of(day)]);
say("increments", [date_inc_year(day, 1), date_inc_month(day, 1), date_inc_week(day, 1), date_inc_day(day, 1), date_inc_hour(day, 1), date_inc_minute(day, 1), date_inc_second(day, 1)]);
say("spans", [date_year_span(day, day + 400), date_month_span(day, day + 400), date_week_span(day, day + 400), date_day_span(day, day + 400), date_hour_span(day, day + 1), date_minute_span(day, day + 1), date_second_span(day, day + 1)]);
say("comparisons", [date_compare_date(day, day + 0.1), date_compare_time(day, day + 0.000001), date_compare_datetime(day + 1, day), date_is_today(day), date_valid_datetime(2021, 2, 29, 0, 0, 0)]);
say("small number", [date_get_year(v(1.5)), date_get_hour(v(1.5))]);
say("texts", [date_date_string(day), date_time_string(day), date_datetime_string(day)]);
variable_global_set("made", 4);
say("globals", [variable_global_get("made"), variable_global_exists("made"), variable_global_exists("other_name")]);
variable_instance_set(id, "made", 5);
say("instance", [variable_instance_get(id, "made"), variable_instance_exists(id, "made"), variable_instance_exists(id, "x"), variable_instance_get(id, "other_name"), variable_instance_get_names(id)]);
say("scripts", [script_execute(v, 3), script_exists(v), script_get_name(v)]);
var a = array_create(3), b = array_create(2); a[1] = 5; array_copy(b, 1, a, 0, 2); a[1, 4] = 1;
say("arrays", [b, array_equals(b, b), array_length_1d(a), array_height_2d(a), array_length_2d(a, 1)]);
show_debug_message("> end");
game_end();
