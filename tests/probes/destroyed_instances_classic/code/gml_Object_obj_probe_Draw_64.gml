look("gui");
if (++age == 2) {
    flush("destroyed in " + phases[turn]);
    age = 0;
    if (++turn == 6) game_end();
}
