frame = 0;
sprite_save_strip(sprite_duplicate(spr_anim), "strip.png");
added = sprite_add_ext("strip.png", 3, 1, 2, true);
say("at once", sprite_exists(added));
var bytes = buffer_load("strip.png");
say("data url", sprite_get_width(sprite_add("data:image/png;base64," + buffer_base64_encode(bytes, 0, buffer_get_size(bytes)), 1, false, false, 0, 0)));
say("hull", sprite_get_convex_hull(spr_ring), sprite_get_convex_hull(spr_quad));

attempt("missing group", function() { return texturegroup_get_status("Nothing"); });
attempt("loading a missing group", function() { return texturegroup_load("Nothing"); });
say("sdf", font_get_sdf_enabled(fnt_probe), font_get_sdf_spread(fnt_probe));
attempt("sdf for a font of the game's", function() { font_enable_sdf(fnt_probe, true); return font_get_sdf_enabled(fnt_probe); });
attempt("caching a glyph", function() { return typeof(font_cache_glyph(fnt_probe, ord("A"))); });
say("font effects", fields(variable_struct_get(font_get_info(fnt_probe), "effectParams") ?? {}));
say("svg", draw_get_svg_aa_level());
