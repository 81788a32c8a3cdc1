function stencil() { return [gpu_get_stencil_enable(), gpu_get_stencil_func(), gpu_get_stencil_ref(), gpu_get_stencil_read_mask(), gpu_get_stencil_write_mask(), gpu_get_stencil_fail(), gpu_get_stencil_depth_fail(), gpu_get_stencil_pass()]; }
gpu_push_state();
try { say("stencil", stencil()); } catch (_e) { failed("stencil", _e); }
try { gpu_set_stencil_enable(true); gpu_set_stencil_func(cmpfunc_equal); gpu_set_stencil_ref(300); gpu_set_stencil_read_mask(15); gpu_set_stencil_write_mask(240); gpu_set_stencil_fail(stencilop_zero); gpu_set_stencil_depth_fail(stencilop_invert); gpu_set_stencil_pass(stencilop_incr); say("stencil set", stencil()); } catch (_e) { failed("stencil set", _e); }
try { say("equations", [gpu_get_blendequation(), gpu_get_blendequation_sepalpha()]); } catch (_e) { failed("equations", _e); }
try { gpu_set_blendequation(bm_eq_max); say("one equation", [gpu_get_blendequation(), gpu_get_blendequation_sepalpha()]); } catch (_e) { failed("one equation", _e); }
try { gpu_set_blendequation_sepalpha(bm_eq_min, bm_eq_subtract); say("two equations", [gpu_get_blendequation(), gpu_get_blendequation_sepalpha()]); } catch (_e) { failed("two equations", _e); }
gpu_pop_state();
try { gpu_set_depth(12.5); say("depth", gpu_get_depth()); } catch (_e) { failed("depth", _e); }
gpu_set_depth(0);
var surface = surface_create(16, 16);
try { say("no target", surface_get_target_ext(1)); } catch (_e) { failed("no target", _e); }
surface_set_target(surface);
try { say("target", [surface_get_target_ext(0) == surface, surface_get_target_depth() == surface, surface_has_depth(surface), surface_get_format(surface), surface_format_is_supported(surface_rgba8unorm)]); } catch (_e) { failed("target", _e); }
try { say("whole scissor", gpu_get_scissor()); } catch (_e) { failed("whole scissor", _e); }
draw_clear_ext(c_red, 1, 1, 0); draw_clear_depth(1); draw_clear_stencil(1);
try { gpu_set_scissor(2, 3, 4, 5); say("scissor", gpu_get_scissor()); } catch (_e) { failed("scissor", _e); }
draw_sprite_ext(spr_box, 0, 0, 0, 1, 1, 0, c_lime, 1);
gpu_set_scissor({x: 8, y: 0, w: 8, h: 16});
gpu_set_stencil_enable(true); gpu_set_stencil_func(cmpfunc_equal); gpu_set_stencil_ref(1);
draw_sprite_ext(spr_box, 0, 0, 8, 1, 1, 0, c_blue, 1);
gpu_set_stencil_ref(2);
draw_sprite(spr_box, 0, 0, 0);
gpu_set_stencil_enable(false); draw_flush();
surface_reset_target();
try { say("pixels", [surface_getpixel(surface, 0, 0), surface_getpixel(surface, 3, 4), surface_getpixel(surface, 12, 4), surface_getpixel(surface, 12, 12)]); } catch (_e) { failed("pixels", _e); }
try { surface_depth_disable(true); var flat = surface_create(4, 4); say("no depth", [surface_has_depth(flat), surface_get_texture_depth(flat)]); } catch (_e) { failed("no depth", _e); }
try { draw_set_circle_precision(10); say("circles", draw_get_circle_precision()); } catch (_e) { failed("circles", _e); }
vertex_format_begin(); vertex_format_add_position(); vertex_format_add_colour();
var format = vertex_format_end(), first = vertex_create_buffer(), second = vertex_create_buffer(), bytes = buffer_create(24, buffer_fixed, 1);
try { say("format", vertex_format_get_info(format)); } catch (_e) { failed("format", _e); }
vertex_begin(first, format); repeat (3) { vertex_position(first, 1, 2); vertex_colour(first, c_red, 1); } vertex_end(first);
vertex_begin(second, format); vertex_position(second, 0, 0); vertex_colour(second, c_red, 1); vertex_end(second);
try { vertex_update_buffer_from_vertex(second, 1, first); say("from vertices", vertex_get_number(second)); } catch (_e) { failed("from vertices", _e); }
try { vertex_update_buffer_from_buffer(first, 36, bytes); say("from bytes", vertex_get_number(first)); } catch (_e) { failed("from bytes", _e); }
game_end();
