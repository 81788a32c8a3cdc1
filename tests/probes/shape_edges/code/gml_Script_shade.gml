/// shade(label, x, y): prints one pixel of the canvas in 17ths of each channel, and frees it
surface_reset_target();
var c = surface_getpixel_ext(global.sheet, argument1, argument2);
say(argument0, round((c & 255) / 15), round(((c >> 8) & 255) / 15), round(((c >> 16) & 255) / 15), round(((c >> 24) & 255) / 15));
surface_free(global.sheet);
