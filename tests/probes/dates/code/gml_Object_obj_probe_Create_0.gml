// Dates in UTC.
date_set_timezone(timezone_utc); day = date_create_datetime(2020, 1, 31, 13, 45, 30);
try { say("value", [exact(day), date_get_timezone()]); } catch (_e) { failed("value", _e); }
try { say("parts", over([date_get_year, date_get_month, date_get_day, date_get_hour, date_get_minute, date_get_second, date_get_weekday, date_get_week, date_get_day_of_year, date_get_hour_of_year, date_get_minute_of_year, date_get_second_of_year, date_days_in_month, date_days_in_year, date_leap_year, date_is_today, date_date_of, date_time_of], function(f) { return f(day); })); } catch (_e) { failed("parts", _e); }
try { say("weeks", over([[2021, 1, 1], [2021, 1, 3], [2021, 1, 4], [2021, 1, 7], [2021, 1, 8], [2020, 12, 31], [2024, 12, 30], [2023, 1, 1]], function(d) { return date_get_week(date_create_datetime(d[0], d[1], d[2], 0, 0, 0)); })); } catch (_e) { failed("weeks", _e); }
try { say("increments", over([date_inc_year, date_inc_month, date_inc_week, date_inc_day, date_inc_hour, date_inc_minute, date_inc_second], function(f) { return [f(day, 1), f(day, -14), f(day, 1.6)]; })); } catch (_e) { failed("increments", _e); }
try { say("leap day", date_inc_year(date_create_datetime(2020, 2, 29, 0, 0, 0), 1)); } catch (_e) { failed("leap day", _e); }
try { say("spans", over([date_year_span, date_month_span, date_week_span, date_day_span, date_hour_span, date_minute_span, date_second_span], function(f) { return [f(day, day + 400.25), f(day + 0.001, day)]; })); } catch (_e) { failed("spans", _e); }
try { say("comparisons", over([date_compare_date, date_compare_time, date_compare_datetime], function(f) { return [f(day, day), f(day, day + 0.1), f(day + 1, day), f(day, day + 0.000001), f(day + 0.9, day)]; })); } catch (_e) { failed("comparisons", _e); }
try { say("valid", over([[2020, 2, 29, 0, 0, 0], [2021, 2, 29, 0, 0, 0], [1969, 1, 1, 0, 0, 0], [2020, 13, 1, 0, 0, 0], [2020, 1, 1, 24, 0, 0], [2020, 1, 1, 0, 0, 60], [2020, 4, 31, 0, 0, 0], [3001, 1, 1, 0, 0, 0]], function(d) { return date_valid_datetime(d[0], d[1], d[2], d[3], d[4], d[5]); })); } catch (_e) { failed("valid", _e); }
try { say("carried", over([[2021, 2, 30, 0, 0, 0], [2020, 14, 1, 25, 61, 61], [2020, 0, 0, 0, 0, 0], [1970, 1, 1, 0, 0, 0], [1960, 1, 1, 0, 0, 0], [2100, 3, 1, 0, 0, 0]], function(d) { return date_create_datetime(d[0], d[1], d[2], d[3], d[4], d[5]); })); } catch (_e) { failed("carried", _e); }
try { say("small numbers", over([0, 1.5, 25568, 25569, -1], function(d) { return [date_get_year(d), date_get_day(d), date_get_hour(d)]; })); } catch (_e) { failed("small numbers", _e); }
try { say("texts", [date_date_string(day), date_time_string(day), date_datetime_string(day), date_time_string(date_create_datetime(2020, 1, 1, 0, 5, 0))]); } catch (_e) { failed("texts", _e); }
try { say("clock kinds", [typeof(get_timer()), typeof(current_time), typeof(current_year), date_is_today(date_current_datetime())]); } catch (_e) { failed("clock kinds", _e); }
show_debug_message("> end");
game_end();
