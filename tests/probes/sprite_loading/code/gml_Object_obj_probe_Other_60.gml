say("loaded", async_load[? "filename"], async_load[? "status"], async_load[? "http_status"], async_load[? "id"] == added);
if (async_load[? "status"] >= 0) {
    say("then", sprite_get_number(added), sprite_get_width(added), sprite_get_yoffset(added), sprite_get_speed(added));
    added = sprite_add_ext("nothing.png", 1, 0, 0, false);
} else {
    say("then", sprite_exists(added));
    game_end();
}
