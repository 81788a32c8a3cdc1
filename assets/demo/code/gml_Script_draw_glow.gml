/// draw_glow(x, y, size, colour, strength)
draw_sprite_ext(spr_glow, 0, argument0, argument1, argument2, argument2, 0, argument3, argument4);
