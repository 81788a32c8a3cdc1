target = surface_create(16, 16);
surface_set_target(target);
draw_clear($402010);
draw_set_blend_mode(bm_add); draw_sprite_ext(spr_box, 0, 0, 0, 1, 1, 0, $000020, 1); pixel("add");
draw_set_blend_mode_ext(bm_zero, bm_src_colour); draw_sprite_ext(spr_box, 0, 0, 0, 1, 1, 0, c_lime, 1); pixel("multiply");
draw_set_blend_mode(bm_normal);
draw_enable_alphablend(false); draw_sprite_ext(spr_box, 0, 0, 0, 1, 1, 0, c_red, 0.5); draw_enable_alphablend(true); pixel("no blending");
draw_set_colour_write_enable(false, true, false, true); draw_sprite(spr_box, 0, 0, 0); draw_set_colour_write_enable(true, true, true, true); pixel("green only");
say("alpha test", join(draw_get_alpha_test(), draw_get_alpha_test_ref_value()));
draw_set_alpha_test(true); draw_set_alpha_test_ref_value(200);
say("alpha test set", join(draw_get_alpha_test(), draw_get_alpha_test_ref_value()));
draw_sprite_ext(spr_box, 0, 0, 0, 1, 1, 0, c_red, 0.5); draw_set_alpha_test(false); pixel("rejected");
d3d_set_fog(true, c_blue, 0, 1); draw_sprite(spr_box, 0, 0, 0); d3d_set_fog(false, 0, 0, 0); pixel("fog");
d3d_start(); d3d_set_perspective(false); d3d_set_hidden(true); d3d_set_zwriteenable(true); d3d_set_projection_ortho(0, 0, 16, 16, 0);
draw_clear($402010);
d3d_set_depth(-10); draw_sprite_ext(spr_box, 0, 0, 0, 1, 1, 0, c_red, 1);
d3d_set_depth(10); draw_sprite_ext(spr_box, 0, 0, 0, 1, 1, 0, c_lime, 1);
d3d_set_hidden(false); d3d_set_depth(0); d3d_end(); pixel("the nearer one");

draw_clear(c_black); draw_sprite_part_ext(spr_box, 0, 0, 0, 8, 16, 0, 0, 1, 1, c_red, 1);
surface_reset_target();
var half = background_create_from_surface(target, 0, 0, 16, 16, false, false);
background_prefetch(half); background_flush(half);
surface_set_target(target);
for (var wraps = 0; wraps < 2; wraps++) {
    texture_set_repeat(wraps); texture_set_repeat_ext(0, wraps); texture_set_interpolation(false); texture_set_interpolation_ext(0, false);
    draw_set_colour(c_white);
    draw_primitive_begin_texture(pr_trianglelist, background_get_texture(half));
    draw_vertex_texture(0, 0, 1.25, 0.5); draw_vertex_texture(40, 0, 1.25, 0.5); draw_vertex_texture(0, 40, 1.25, 0.5);
    draw_primitive_end();
    pixel("repeat " + string(wraps));
}
texture_set_repeat(false);

action_colour(c_yellow); action_draw_rectangle(4, 4, 12, 12, 0); pixel("rectangle");
action_draw_rectangle(2, 2, 13, 13, 1); pixel("outline");
action_draw_ellipse(2, 2, 14, 14, 0); pixel("ellipse");
action_draw_ellipse_gradient(2, 2, 14, 14, c_red, c_red); pixel("ellipse gradient");
action_draw_gradient_hor(0, 0, 16, 16, c_lime, c_lime); pixel("across");
action_draw_gradient_vert(0, 0, 16, 16, c_aqua, c_aqua); pixel("down");
for (var i = 6; i < 11; i++) action_draw_line(0, i, 16, i);
pixel("lines");
action_draw_arrow(-40, 8, 20, 8, 30); pixel("arrow");
action_draw_sprite(spr_box, 0, 0, 0); pixel("sprite");
action_draw_background(half, 4, 0, 0); pixel("background");
action_draw_background(half, 20, 0, 1); pixel("tiled background");
say("font", draw_get_colour());
surface_reset_target();
game_end();
