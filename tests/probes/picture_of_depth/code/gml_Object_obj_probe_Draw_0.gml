canvas(4, 4); draw_sprite(spr_quad, 0, 0, 0); surface_reset_target();
var page = surface_get_texture(global.sheet);
vertex_format_begin(); vertex_format_add_position_3d(); vertex_format_add_normal(); vertex_format_add_colour(); vertex_format_add_texcoord();
var format = vertex_format_end(), square = vertex_create_buffer();
vertex_begin(square, format);
for (var i = 0; i < 4; i++) {
    vertex_position_3d(square, (i & 1) * 20 - 10, (i >> 1) * 20 - 10, 0); vertex_normal(square, 0, 0, 1);
    vertex_colour(square, c_white, 1); vertex_texcoord(square, (i & 1) * 2, (i >> 1) * 2);
}
vertex_end(square);
canvas(128, 96); draw_clear(c_dkgray);
matrix_set(matrix_view, matrix_build_lookat(14, 24, 16, 0, 0, 0, 0, 0, 1));
matrix_set(matrix_projection, matrix_build_projection_perspective_fov(50, 4 / 3, 1, 100));
gpu_set_ztestenable(true); gpu_set_texrepeat(true); gpu_set_texfilter(true);
gpu_set_fog(true, c_navy, 25, 50); vertex_submit(square, pr_trianglestrip, page); gpu_set_fog(false, c_black, 0, 1);
draw_set_lighting(true); draw_light_define_ambient(make_colour_rgb(30, 30, 30));
draw_light_define_direction(0, 0, -1, -1, c_orange); draw_light_enable(0, true);
matrix_set(matrix_world, matrix_build(0, 0, 2, 60, 0, 0, 0.6, 0.6, 0.6)); vertex_submit(square, pr_trianglestrip, -1);
draw_set_lighting(false); gpu_set_blendmode(bm_add);
matrix_set(matrix_world, matrix_build(4, 0, 2, 0, 80, 0, 0.5, 0.5, 0.5)); vertex_submit(square, pr_trianglestrip, page);
surface_reset_target();
surface_save(global.sheet, "probe.png");
say("saved", surface_get_width(global.sheet));
game_end();
