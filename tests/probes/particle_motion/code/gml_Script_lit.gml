/// lit(colours): notes the pixels that the system draws
surface_set_target(canvas);
draw_clear_alpha(c_black, 1);
part_system_drawit(system);
surface_reset_target();
buffer_get_surface(pixels, canvas, 0);
var left = 99, top = 99, right = -1, bottom = -1;
for (var i = 0; i < 48 * 48; i++) {
    if ((buffer_peek(pixels, i * 4, buffer_u32) & $FFFFFF) == 0) continue;
    var column = i mod 48, row = i div 48;
    if (argument0 == 0) note(column, row);
    if (argument0 == 1) note(surface_getpixel(canvas, column, row));
    left = min(left, column); right = max(right, column); top = min(top, row); bottom = max(bottom, row);
}
if (argument0 == 2) note(left, top, right, bottom);
