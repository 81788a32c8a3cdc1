// Built-ins that came with 2024.13 and 2024.14.
var place = layer_create(5), text = layer_text_create(place, 3, 4, font_add_sprite(spr_box, 65, false, 0), "A");
try { var before = layer_text_get_origin(text); layer_text_origin(text, 4); say("origin", [before, layer_text_get_origin(text)]); } catch (_e) { failed("origin", _e); }
try { var before = layer_text_get_wrapmode(text); layer_text_wrapmode(text, 1); say("wrap mode", [before, layer_text_get_wrapmode(text)]); } catch (_e) { failed("wrap mode", _e); }
try { var before = layer_text_get_paragraphspacing(text); layer_text_paragraphspacing(text, 9); say("paragraphs", [before, layer_text_get_paragraphspacing(text)]); } catch (_e) { failed("paragraphs", _e); }
function cache() { return [vector_sprite_cache_get_limit(), vector_sprite_cache_get_prune_age(), vector_sprite_cache_get_prune_fraction(), vector_sprite_cache_get_used(), vector_sprite_cache_get_max_used(), vector_sprite_cache_get_oldest_entry_age()]; }
try { say("vector cache", cache()); } catch (_e) { failed("vector cache", _e); }
try { vector_sprite_cache_limit(4096); vector_sprite_cache_prune_age(5); vector_sprite_cache_prune_fraction(0.25); say("vector cache set", cache()); } catch (_e) { failed("vector cache set", _e); }
try { draw_enable_svg_aa(true); draw_set_svg_aa_level(0.5); say("vectors", draw_get_svg_aa_level()); } catch (_e) { failed("vectors", _e); }
try { var before = gpu_get_sprite_cull(); gpu_set_sprite_cull(false); say("culling", [before, gpu_get_sprite_cull()]); } catch (_e) { failed("culling", _e); }
try { var before = window_get_borderless_fullscreen(); window_enable_borderless_fullscreen(true); say("borderless", [before, window_get_borderless_fullscreen()]); } catch (_e) { failed("borderless", _e); }
try { var before = font_texture_page_size; font_texture_page_size = 512; say("page size", [real(before), real(font_texture_page_size)]); } catch (_e) { failed("page size", _e); }
try { var before = application_surface_is_draw_enabled(); application_surface_draw_enable(false); say("application surface", [before, application_surface_is_draw_enabled()]); } catch (_e) { failed("application surface", _e); }
function pinch() { return [round(gesture_get_pinch_distance() * 100), gesture_get_pinch_angle_towards(), gesture_get_pinch_angle_away(), round(gesture_get_rotate_time() * 100), gesture_get_rotate_angle()]; }
try { say("pinch", pinch()); } catch (_e) { failed("pinch", _e); }
try { gesture_pinch_distance(0.5); gesture_pinch_angle_towards(10); gesture_pinch_angle_away(20); gesture_rotate_time(0.25); gesture_rotate_angle(30); say("pinch set", pinch()); } catch (_e) { failed("pinch set", _e); }
try { say("groups", [texturegroup_exists("Default"), texturegroup_exists("none"), array_contains(texturegroup_get_names(), "Default")]); } catch (_e) { failed("groups", _e); }
try { say("group's assets", [texturegroup_get_fonts("Default"), texturegroup_get_tilesets("Default"), texturegroup_get_sprites("none"), texturegroup_get_textures("none")]); } catch (_e) { failed("group's assets", _e); }
var buffer = vertex_create_buffer();
vertex_format_begin(); vertex_format_add_position();
var format = vertex_format_end();
try { say("exist", [vertex_buffer_exists(buffer), vertex_format_exists(format)]); } catch (_e) { failed("exist", _e); }
try { vertex_delete_buffer(buffer); vertex_format_delete(format); say("deleted", [vertex_buffer_exists(buffer), vertex_format_exists(format)]); } catch (_e) { failed("deleted", _e); }
try { say("assets", [array_length(asset_get_ids(asset_sprite)), asset_get_ids(asset_room)[0] == room]); } catch (_e) { failed("assets", _e); }
try { say("extensions", [extension_exists("none"), extension_get_version("none"), extension_get_option_count("none"), extension_get_option_names("none"), extension_get_options("none"), extension_get_option_value("none", "a")]); } catch (_e) { failed("extensions", _e); }
var source = buffer_create(6, buffer_fixed, 1), target = buffer_create(6, buffer_fixed, 1);
for (var i = 0; i < 5; i++) buffer_write(source, buffer_u8, i + 1);
try { say("used", buffer_get_used_size(source)); } catch (_e) { failed("used", _e); }
try { buffer_copy_stride(source, 0, 1, 2, 3, target, 1, 1); say("stride", buffer_peek(target, 0, buffer_u32)); } catch (_e) { failed("stride", _e); }
try { buffer_save(source, "bytes"); buffer_load_partial(target, "bytes", 1, 2, 0); say("partial", buffer_peek(target, 0, buffer_u32)); } catch (_e) { failed("partial", _e); }
try { var s = {n: 1}; say("struct steps", [variable_struct_set_post(s, "n", 2), variable_struct_set_pre(s, "n", 3)][1] + s.n); } catch (_e) { failed("struct steps", _e); }
try { say("folders", [directory_exists(temp_directory), string_length(cache_directory) > 0, file_exists(program_directory + "data.win")]); } catch (_e) { failed("folders", _e); }
game_end();
