// Text elements, and what else a layer can be told.
var place = layer_create(5, "texts"), font = font_add_sprite(spr_box, 65, false, 0), text = layer_text_create(place, 3, 4, font, "A");
try { var before = layer_text_get_x(text); layer_text_x(text, 7.5); say("x", [before, layer_text_get_x(text)]); } catch (_e) { failed("x", _e); }
try { var before = layer_text_get_y(text); layer_text_y(text, 8); say("y", [before, layer_text_get_y(text)]); } catch (_e) { failed("y", _e); }
try { var before = layer_text_get_xscale(text); layer_text_xscale(text, 2); say("xscale", [before, layer_text_get_xscale(text)]); } catch (_e) { failed("xscale", _e); }
try { var before = layer_text_get_yscale(text); layer_text_yscale(text, 3); say("yscale", [before, layer_text_get_yscale(text)]); } catch (_e) { failed("yscale", _e); }
try { var before = layer_text_get_angle(text); layer_text_angle(text, 30); say("angle", [before, layer_text_get_angle(text)]); } catch (_e) { failed("angle", _e); }
try { var before = layer_text_get_alpha(text); layer_text_alpha(text, 0.5); say("alpha", [before, layer_text_get_alpha(text)]); } catch (_e) { failed("alpha", _e); }
try { var before = layer_text_get_blend(text); layer_text_blend(text, 255); say("blend", [before, layer_text_get_blend(text)]); } catch (_e) { failed("blend", _e); }
try { var before = layer_text_get_halign(text); layer_text_halign(text, 1); say("halign", [before, layer_text_get_halign(text)]); } catch (_e) { failed("halign", _e); }
try { var before = layer_text_get_valign(text); layer_text_valign(text, 2); say("valign", [before, layer_text_get_valign(text)]); } catch (_e) { failed("valign", _e); }
try { var before = layer_text_get_xorigin(text); layer_text_xorigin(text, 4); say("xorigin", [before, layer_text_get_xorigin(text)]); } catch (_e) { failed("xorigin", _e); }
try { var before = layer_text_get_yorigin(text); layer_text_yorigin(text, 5); say("yorigin", [before, layer_text_get_yorigin(text)]); } catch (_e) { failed("yorigin", _e); }
try { var before = layer_text_get_charspacing(text); layer_text_charspacing(text, 6); say("charspacing", [before, layer_text_get_charspacing(text)]); } catch (_e) { failed("charspacing", _e); }
try { var before = layer_text_get_linespacing(text); layer_text_linespacing(text, 7); say("linespacing", [before, layer_text_get_linespacing(text)]); } catch (_e) { failed("linespacing", _e); }
try { var before = layer_text_get_framew(text); layer_text_framew(text, 80); say("framew", [before, layer_text_get_framew(text)]); } catch (_e) { failed("framew", _e); }
try { var before = layer_text_get_frameh(text); layer_text_frameh(text, 90); say("frameh", [before, layer_text_get_frameh(text)]); } catch (_e) { failed("frameh", _e); }
try { var before = layer_text_get_wrap(text); layer_text_wrap(text, true); say("wrap", [before, layer_text_get_wrap(text)]); } catch (_e) { failed("wrap", _e); }
try { layer_text_text(text, "AA"); say("text", layer_text_get_text(text)); } catch (_e) { failed("text", _e); }
try { var other_font = font_add_sprite(spr_box, 66, false, 0); layer_text_font(text, other_font); say("font", layer_text_get_font(text) == other_font); } catch (_e) { failed("font", _e); }
try { say("exists", layer_text_exists(place, text)); } catch (_e) { failed("exists", _e); }
try { layer_text_destroy(text); say("destroyed", layer_text_exists(place, text)); } catch (_e) { failed("destroyed", _e); }
var back = layer_background_create(place, -1), tile = layer_tile_create(place, 0, 0, spr_box, 0, 0, 4, 4);
try { layer_background_sprite(back, spr_box); layer_background_index(back, 2); say("background", [layer_background_get_sprite(back) == spr_box, layer_background_get_index(back)]); } catch (_e) { failed("background", _e); }
try { layer_background_destroy(back); say("background destroyed", layer_background_exists(place, back)); } catch (_e) { failed("background destroyed", _e); }
try { var copy = sprite_duplicate(spr_box); layer_tile_change(tile, copy); say("tile", layer_tile_get_sprite(tile) == copy); } catch (_e) { failed("tile", _e); }
try { layer_tile_destroy(tile); say("tile destroyed", layer_tile_exists(place, tile)); } catch (_e) { failed("tile destroyed", _e); }
try { say("no such sprite element", layer_sprite_get_id(place, "none")); } catch (_e) { failed("no such sprite element", _e); }
try { var before = layer_is_draw_depth_forced(); layer_force_draw_depth(true, 12); say("forced depth", [before, layer_is_draw_depth_forced(), layer_get_forced_depth()]); } catch (_e) { failed("forced depth", _e); }
try { var before = layer_fx_is_enabled(place); layer_enable_fx(place, false); say("effects", [before, layer_fx_is_enabled(place)]); } catch (_e) { failed("effects", _e); }
var camera = camera_create_view(1, 2, 30, 40), twin = camera_create();
try { view_set_camera(3, camera); view_set_visible(3, true); say("view", [view_get_camera(3) == camera, view_get_visible(3)]); } catch (_e) { failed("view", _e); }
try { var surface = surface_create(4, 4); view_set_surface_id(3, surface); say("view surface", view_get_surface_id(3) == surface); } catch (_e) { failed("view surface", _e); }
try { camera_copy_transforms(twin, camera); say("transforms", [camera_get_view_x(twin), camera_get_view_width(twin)]); } catch (_e) { failed("transforms", _e); }
try { camera_set_default(camera); say("default camera", camera_get_default() == camera); } catch (_e) { failed("default camera", _e); }
game_end();
