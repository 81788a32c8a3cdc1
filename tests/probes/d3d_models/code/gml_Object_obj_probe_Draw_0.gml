var picture = surface_create(128, 128);
surface_set_target(picture);
draw_clear(c_black);
draw_set_colour(c_white);
d3d_set_culling(false);
d3d_model_draw(model, 2, 2, 0, -1);
draw_set_colour(c_aqua);
d3d_draw_block(2, 40, 0, 14, 52, 12, -1, 1, 1);
d3d_draw_cylinder(18, 40, 0, 30, 52, 12, -1, 1, 1, true, 8);
d3d_draw_cone(34, 40, 0, 46, 52, 12, -1, 1, 1, true, 8);
d3d_draw_ellipsoid(50, 40, 0, 62, 52, 12, -1, 1, 1, 8);
d3d_draw_floor(66, 40, 0, 78, 52, 0, -1, 1, 1);
d3d_transform_set_rotation_x(90); d3d_transform_add_translation(0, 46, 0);
d3d_draw_wall(82, 0, -6, 94, 0, 6, -1, 1, 1);
d3d_transform_set_identity();
d3d_primitive_begin(pr_trianglelist);
d3d_vertex(2, 56, 0); d3d_vertex_normal(18, 56, 0, 0, 0, 1); d3d_vertex(2, 72, 0);
d3d_vertex_colour(22, 56, 0, c_red, 1); d3d_vertex_normal_colour(38, 56, 0, 0, 0, 1, c_red, 1); d3d_vertex_colour(22, 72, 0, c_red, 1);
d3d_primitive_end();
d3d_primitive_begin_texture(pr_trianglelist, background_get_texture(background_create_colour(8, 8, c_yellow)));
d3d_vertex_texture(42, 56, 0, 0, 0); d3d_vertex_normal_texture(58, 56, 0, 0, 0, 1, 1, 0); d3d_vertex_texture(42, 72, 0, 0, 1);
d3d_vertex_texture_colour(62, 56, 0, 0, 0, c_red, 1); d3d_vertex_normal_texture_colour(78, 56, 0, 0, 0, 1, 1, 0, c_red, 1); d3d_vertex_texture_colour(62, 72, 0, 0, 1, c_red, 1);
d3d_primitive_end();

draw_set_colour(c_white);
d3d_set_lighting(true);
d3d_set_shading(true);
d3d_light_define_ambient($400000);
d3d_light_define_direction(0, 0, 0, -1, c_red);
d3d_light_define_point(1, 50, 90, 1000, 100000, c_lime);
for (var light = 0; light < 3; light++) {
    d3d_light_enable(0, light == 1); d3d_light_enable(1, light == 2);
    d3d_draw_floor(2 + 20 * light, 80, 0, 18 + 20 * light, 96, 0, -1, 1, 1);
}
d3d_set_lighting(false);
surface_reset_target();
surface_save(picture, "probe.png");
game_end();
