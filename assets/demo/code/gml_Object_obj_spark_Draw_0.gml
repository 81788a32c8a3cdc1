draw_glow(x, y, 0.06, image_blend, image_alpha);
