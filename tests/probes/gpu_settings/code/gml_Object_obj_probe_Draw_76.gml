if (frame == 1) {
    var world = matrix_get(matrix_world);
    say("world matrix in Pre Draw", world[12]);
    attempt("a reset with no target", function() { return surface_reset_target(); });
    game_end();
}
