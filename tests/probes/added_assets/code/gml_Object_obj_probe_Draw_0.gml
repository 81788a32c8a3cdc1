trace += " " + string(image_index);
if (++frames == 10) {
    show_debug_message("> backwards:" + trace + ", with " + string(ends) + " ends");
    game_end();
}
