frame = 0;
getters = function() {
    return [gpu_get_alphatestenable(), gpu_get_alphatestref(), gpu_get_blendenable(), gpu_get_blendmode(), gpu_get_blendmode_ext(), gpu_get_cullmode(),
        gpu_get_tex_max_aniso(), gpu_get_tex_max_mip(), gpu_get_tex_min_mip(), gpu_get_tex_mip_enable(), gpu_get_texrepeat_ext(0),
        gpu_get_ztestenable(), gpu_get_zwriteenable(), draw_get_alpha(), surface_get_depth_disable(), font_add_get_enable_aa()];
};
say("at first", getters());
gpu_push_state();
gpu_set_alphatestenable(true); gpu_set_alphatestref(9); gpu_set_blendmode_ext(bm_src_alpha, bm_one); gpu_set_cullmode(cull_clockwise);
gpu_set_tex_max_aniso(2); gpu_set_tex_max_mip(3); gpu_set_tex_min_mip(1); gpu_set_tex_mip_enable(mip_on); gpu_set_texrepeat(true);
gpu_set_ztestenable(true); gpu_set_zwriteenable(false); draw_set_alpha(0.4); surface_depth_disable(true); font_add_enable_aa(false);
say("changed", getters());
gpu_pop_state(); draw_set_alpha(1);
say("shaders", shaders_are_supported(), shader_current() == -1);
canvas(5, 4); draw_primitive_begin(pr_trianglelist); draw_vertex(0.2, 0.2); draw_vertex(4.9, 0.2); draw_vertex(0.2, 3.9); draw_primitive_end(); picture("triangle");
canvas(2, 1); surface_reset_target();
var pixels = buffer_create(8, buffer_fixed, 1); buffer_write(pixels, buffer_u32, $FF00FF00); buffer_write(pixels, buffer_u32, $FFFFFFFF);
buffer_set_surface(pixels, global.sheet, 0); say("from a buffer", rows_of(global.sheet));
game_end();
