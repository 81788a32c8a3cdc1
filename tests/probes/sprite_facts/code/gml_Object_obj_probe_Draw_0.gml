var info = sprite_get_info(spr_ring);
// The speed is left out, since some runners take it from the sprite's sequence.
info.frames = 0; info.frame_speed = 0; info.frame_type = 0;
say("info", fields(info));
say("font info", font_get_info(fnt_probe).ascender, font_get_info(fnt_probe).size);
var names = variable_struct_get_names(font_get_info(fnt_probe)); array_sort(names, true); say("font info's names", names);
names = variable_struct_get_names(font_get_info(fnt_probe).glyphs.B); array_sort(names, true); say("glyph's names", names);
var slices = sprite_nineslice_create();
say("new slices", slices.enabled, slices.left, slices.tilemode, sprite_get_nineslice(spr_nine).enabled);
slices.enabled = true; slices.left = 1; slices.top = 1; slices.right = 1; slices.bottom = 1;
sprite_set_nineslice(spr_nine, slices);
for (var mode = 0; mode < 5; mode++) {
    slices.tilemode[nineslice_centre] = mode; slices.tilemode[nineslice_top] = mode;
    canvas(11, 6); draw_sprite_stretched(spr_nine, 0, 0, 0, 11, 6); picture("nine slices, mode " + show(mode));
}
var copy = sprite_duplicate(spr_anim);
sprite_set_speed(spr_anim, 0.5, spritespeed_framespergameframe); sprite_assign(copy, spr_anim);
say("speeds", sprite_get_speed(sprite_duplicate(spr_anim)), sprite_get_speed_type(sprite_duplicate(spr_anim)), sprite_get_speed(copy), sprite_get_speed_type(copy));
sprite_set_bbox_mode(copy, bboxmode_manual); sprite_set_bbox(copy, 1, 0, 2, 1);
say("box", sprite_get_bbox_mode(copy), sprite_get_bbox_left(copy), sprite_get_bbox_bottom(copy));
say("fetching several", sprite_prefetch_multi([spr_anim, spr_ring]), sprite_flush_multi([spr_anim]));
sprite_save(sprite_duplicate(spr_quad), 0, "quad.png"); 
sprite_replace(spr_anim, "quad.png", 1, false, false, 0, 0); say("replaced keeps", sprite_get_speed(spr_anim), sprite_get_speed_type(spr_anim), sprite_get_name(spr_anim));
var page = sprite_get_texture(spr_quad, 0);
say("a page's size", texture_get_width(page), texture_get_height(page), texture_is_ready(page));
canvas(8, 6); surface_reset_target();
var whole = sprite_create_from_surface(global.sheet, 0, 0, 5, 3, false, false, 0, 0);
var uvs = sprite_get_uvs(whole, 0); page = sprite_get_texture(whole, 0);
say("its page", uvs, texture_get_width(page), texture_get_height(page), 1 / texture_get_texel_width(page), 1 / texture_get_texel_height(page));
game_end();
