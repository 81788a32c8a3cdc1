// Three frames of four pixels.
buffer_save(buffer_base64_decode("R0lGODlhBAABAIEAAP8AAAD/AAAA/wAAACH5BAUFAAMALAAAAAAEAAEAAAIEBEFwLAAh+QQFBQADACwBAAAAAQABAAACAgwLACH5BAUFAAMALAAAAAABAAEAAAICFAsAOw=="), "three.gif");
for (var count = 0; count < 4; count++) {
    var loaded = sprite_add("three.gif", count, false, false, 0, 0);
    say("asking for " + string(count), sprite_get_number(loaded), sprite_get_width(loaded));
    canvas(4, 3);
    for (var i = 0; i < 3 && sprite_exists(loaded); i++) draw_sprite(loaded, i, 0, i);
    picture("  drawn");
}
game_end();
