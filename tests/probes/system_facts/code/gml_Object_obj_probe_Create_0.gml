// What a game is told of its system, and the table of high scores.
say("system", join(os_type, os_browser, os_device, os_get_config(), os_get_language(), os_get_region(), os_is_paused(), webgl_enabled, debug_mode, code_is_compiled()));
say("environment", environment_get_variable("NO_SUCH_VARIABLE"));
say("no such parameter", parameter_string(parameter_count() + 1));
say("names", join(game_display_name, game_project_name));
say("empty table", join(highscore_name(1), highscore_value(1)));
highscore_add("low", 5); highscore_add("high", 20.7); highscore_add("tie", 5); highscore_add("none", 0);
for (var place = 1; place <= 4; place++) say("place " + string(place), join(highscore_name(place), highscore_value(place)));
highscore_clear();
say("cleared", highscore_value(1));
game_end();
