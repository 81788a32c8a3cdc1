var formats = [surface_rgba8unorm, surface_r8unorm, surface_rg8unorm,  surface_rgba16float, surface_r16float, surface_rgba32float, surface_r32float];
for (var i = 0; i < array_length(formats); i++) {
    var surface = surface_create(2, 1, formats[i]), bytes = buffer_create(1, buffer_grow, 1), name = "format " + show(formats[i]);
    surface_set_target(surface);
    draw_clear_alpha(make_colour_rgb(255, 51, 102), 1);
    gpu_set_blendmode_ext(bm_one, bm_one); draw_sprite_ext(spr_white, 0, 1, 0, 1, 1, 0, c_red, 1); gpu_set_blendmode(bm_normal);
    surface_reset_target();
    say(name, surface_format_is_supported(formats[i]), surface_get_format(surface), surface_getpixel(surface, 0, 0), surface_getpixel_ext(surface, 1, 0));
    buffer_get_surface(bytes, surface, 0);
    say(name + " as bytes", buffer_tell(bytes), bytes_of(bytes, min(buffer_tell(bytes), 4)));
    var other_one = surface_create(2, 1, formats[i]);
    buffer_set_surface(bytes, other_one, 0); say(name + " from bytes", surface_getpixel_ext(other_one, 1, 0));
    canvas(2, 1); draw_surface(surface, 0, 0); shade(name + " drawn", 0, 0);
    surface_resize(surface, 3, 3); say(name + " resized", surface_get_format(surface));
}
say("unknown format", surface_format_is_supported(99));
var under = make_colour_rgb(60, 120, 180), over = make_colour_rgb(240, 150, 30);
var equations = [bm_eq_add, bm_eq_subtract, bm_eq_reverse_subtract, bm_eq_min, bm_eq_max];
for (var i = 0; i < 5; i++) {
    canvas(1, 1); draw_clear(under); gpu_set_blendmode_ext(bm_one, bm_one); gpu_set_blendequation(equations[i]);
    draw_sprite_ext(spr_white, 0, 0, 0, 1, 1, 0, over, 0.4); shade("equation " + show(gpu_get_blendequation()), 0, 0);
}
gpu_set_blendequation_sepalpha(bm_eq_min, bm_eq_max); gpu_set_blendmode_ext(bm_one, bm_zero); say("factors keep equations", gpu_get_blendequation_sepalpha());
for (var mode = 0; mode < 6; mode++) {
    canvas(1, 1); draw_clear(under); gpu_set_blendmode(mode); draw_sprite_ext(spr_white, 0, 0, 0, 1, 1, 0, over, 0.4);
    say("mode " + show(mode), gpu_get_blendmode(), gpu_get_blendmode_ext_sepalpha(), gpu_get_blendequation_sepalpha()); shade("  drawn", 0, 0);
}
gpu_set_blendmode(bm_normal);
canvas(6, 4); say("scissor at first", fields(gpu_get_scissor()));
gpu_set_scissor(1, 1, 3, 2); draw_rectangle(0, 0, 9, 9, false); picture("scissor");
canvas(3, 1); gpu_set_scissor({x: 2, y: 0, w: 1, h: 1}); draw_clear(c_red); draw_sprite(spr_white, 0, 0, 0); picture("clearing ignores the scissor");
say("stencil at first", gpu_get_stencil_enable(), gpu_get_stencil_func(), gpu_get_stencil_ref(), gpu_get_stencil_read_mask(), gpu_get_stencil_write_mask(), gpu_get_stencil_fail(), gpu_get_stencil_depth_fail(), gpu_get_stencil_pass());
gpu_push_state();
canvas(6, 1); draw_clear_stencil(1); gpu_set_stencil_enable(true); gpu_set_stencil_ref(7); gpu_set_stencil_write_mask(3); gpu_set_stencil_pass(stencilop_replace);
draw_sprite_ext(spr_white, 0, -1, 0, 1, 1, 0, c_red, 1);
gpu_set_stencil_func(cmpfunc_equal); gpu_set_stencil_read_mask(3); gpu_set_stencil_fail(stencilop_keep); gpu_set_stencil_depth_fail(stencilop_keep);
draw_sprite_ext(spr_white, 0, 1, 0, 1, 1, 0, c_lime, 1);
gpu_pop_state(); picture("stencil");
gpu_set_ztestenable(true);
canvas(4, 1); draw_clear_depth(0.5); gpu_set_depth(100); draw_sprite_ext(spr_white, 0, 0, 0, 1, 1, 0, c_red, 1);
gpu_set_depth(-100); say("depth", gpu_get_depth()); draw_sprite_ext(spr_white, 0, 2, 0, 1, 1, 0, c_lime, 1); surface_reset_target();
var deep = global.sheet;
say("depth cleared to the middle", rows_of(deep));
gpu_set_ztestenable(false); canvas(4, 1); surface_reset_target(); gpu_set_ztestenable(true);
surface_set_target(global.sheet, deep); say("borrowed depth", surface_get_target_depth() == real(deep));
gpu_set_depth(-50); draw_sprite(spr_white, 0, 0, 0); gpu_set_ztestenable(false); gpu_set_depth(0); picture("drawn with it");
canvas(4, 1); draw_primitive_begin_texture(pr_trianglestrip, surface_get_texture_depth(deep));
draw_vertex_texture(0, 0, 0, 0); draw_vertex_texture(4, 0, 1, 0); draw_vertex_texture(0, 1, 0, 1); draw_vertex_texture(4, 1, 1, 1);
draw_primitive_end(); shade("depth as a texture", 3, 0);
surface_depth_disable(true); var shallow = surface_create(2, 2); surface_depth_disable(false);
surface_set_target(shallow); say("no depth", surface_has_depth(shallow), surface_has_depth(deep), surface_get_texture_depth(shallow), surface_get_target_depth() == real(shallow)); surface_reset_target();
canvas(1, 1); draw_clear_ext(c_red, 0.4); shade("draw_clear_ext", 0, 0);
say("circle precision", draw_get_circle_precision(), gpu_get_sprite_cull());
vertex_format_begin(); vertex_format_add_position(); vertex_format_add_colour(); vertex_format_add_texcoord();
var flat = vertex_format_end(), info = vertex_format_get_info(flat), strip = vertex_create_buffer(), copy = vertex_create_buffer();
say("vertex format", info.stride, info.num_elements, fields(info.elements[1]));
vertex_begin(strip, flat);
for (var i = 0; i < 8; i++) { vertex_position(strip, (i >> 1) * 2, i & 1); vertex_colour(strip, c_white, 1); vertex_texcoord(strip, 0, 0); }
vertex_end(strip);
canvas(6, 1); vertex_submit_ext(strip, pr_trianglestrip, -1, 2, 4); picture("some vertices");
vertex_update_buffer_from_vertex(copy, 0, strip, 4, 4); say("updated from vertices", vertex_get_number(copy));
var red = buffer_create(4, buffer_fixed, 1); buffer_write(red, buffer_u32, $FF0000FF);
for (var i = 0; i < 4; i++) vertex_update_buffer_from_buffer(copy, 8 + 20 * i, red);
canvas(6, 1); vertex_submit(copy, pr_trianglestrip, -1); picture("updated from a buffer");
game_end();
