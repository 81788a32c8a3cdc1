if (blinking mod 8 < 4) {
    draw_sprite_ext(sprite_index, image_index, round(x), round(y), image_xscale, 1, 0, image_blend, 1);
}
