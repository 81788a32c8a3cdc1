if (frame mod 4 == 3 && (frame <= 4 || frame >= 27)) {
    var view = matrix_get(matrix_view), projection = matrix_get(matrix_projection);
    say("  in Draw GUI", display_get_gui_width(), display_get_gui_height(), view[0], view[5], -view[12], -view[13], 2 / projection[0], abs(2 / projection[5]));
}
