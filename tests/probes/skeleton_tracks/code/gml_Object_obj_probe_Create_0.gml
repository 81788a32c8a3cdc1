frame = 0;
var write = function(name, text) { var file = file_text_open_write(name); file_text_write_string(file, text); file_text_close(file); };
buffer_save(buffer_base64_decode("iVBORw0KGgoAAAANSUhEUgAAAAQAAAAECAYAAACp8Z5+AAAAF0lEQVR42mP4z8DwH4SRIJoAlA8HGAIAl+Qn2Vi375oAAAAASUVORK5CYII="), "figure.png");
write("figure.atlas", "figure.png\nsize:4,4\nfilter:Nearest,Nearest\nquad\nbounds:0,0,4,4\nred\nbounds:0,0,2,2\nturned\nbounds:0,0,4,4\nrotate:90\n");
write("figure.json", @'{"skeleton":{"hash":"a","spine":"4.0.64","x":-2,"y":-2,"width":4,"height":4},
"bones":[{"name":"root"},{"name":"arm","parent":"root","length":10,"x":2,"y":1,"rotation":30},{"name":"hand","parent":"arm","length":5,"x":10,"scaleX":2},
 {"name":"thigh","parent":"root","length":10},{"name":"shin","parent":"thigh","length":10,"x":10},{"name":"goal","parent":"root","x":12,"y":-6}],
"slots":[{"name":"body","bone":"root","attachment":"quad"},{"name":"hit","bone":"arm","attachment":"box"},{"name":"held","bone":"root"}],
"ik":[{"name":"leg","bones":["thigh","shin"],"target":"goal"}],
"skins":[{"name":"default","attachments":{"body":{"quad":{"width":4,"height":4},"turned":{"width":4,"height":4},
  "sheet":{"type":"mesh","path":"quad","uvs":[0,0,1,0,1,1,0,1],"triangles":[0,1,2,2,3,0],"vertices":[-4,2,4,2,4,-2,-4,-2],"hull":4}},
  "hit":{"box":{"type":"boundingbox","vertexCount":3,"vertices":[0,0,10,0,0,5]}}}},
 {"name":"plain","attachments":{"body":{"quad":{"name":"red","width":4,"height":4}}}}],
"events":{"step":{"int":3,"float":1.5,"string":"left"}},
"animations":{"wave":{"bones":{"arm":{"rotate":[{},{"time":0.5,"value":60}],"translate":[{"curve":[0.25,0,0.25,8,0.25,0,0.25,0]},{"time":0.5,"x":8}]}},"events":[{"time":0.11,"name":"step"}]},
 "blink":{"slots":{"body":{"attachment":[{"time":0.04,"name":"turned"}],"rgba":[{"color":"ffffffff"},{"time":0.1,"color":"ff0000ff"}]}}}}}');
game_set_speed(60, gamespeed_fps);
figure = sprite_add("figure.json", 1, false, false, 0, 0);
say("added", sprite_exists(figure), sprite_get_number(figure));
sprite_index = figure; x = 4; y = 4;
listed = function(list) { var all_of = []; for (var i = 0; i < ds_list_size(list); i++) array_push(all_of, list[| i]); ds_list_clear(list); return all_of; };
mapped = function(map) { var keys = ds_map_keys_to_array(map), list = []; array_sort(keys, true); for (var i = 0; i < array_length(keys); i++) array_push(list, keys[i] + "=" + show(map[? keys[i]])); return list; };
bone = function(name) { var map = ds_map_create(); skeleton_bone_state_get(name, map); return mapped(map); };
arm = function() { var map = ds_map_create(); skeleton_bone_state_get("arm", map); return [map[? "angle"], map[? "xscale"]]; };
skeleton_animation_set("wave", false); skeleton_animation_set_ext("blink", 1);
say("tracks", skeleton_animation_get_ext(1), skeleton_animation_is_looping(0), skeleton_animation_is_looping(1), skeleton_animation_is_finished(0), skeleton_animation_get_position(2));
skeleton_animation_set_frame(0, 6); say("by frame", skeleton_animation_get_position(0), image_index);
skeleton_animation_set_position(0, 1.8); say("by position", skeleton_animation_get_frame(0), image_index);
skeleton_skin_set("plain"); say("skin", skeleton_skin_get(), skeleton_attachment_get("body"));
skeleton_skin_set(skeleton_skin_create("both", ["default", "plain"])); say("made skin", skeleton_skin_get(), skeleton_attachment_get("body"));
say("created", skeleton_attachment_create_colour("ring", spr_ring, 0, 0, 0, 1, 1, 0, c_red, 1), skeleton_attachment_exists("ring"));
say("replaced", skeleton_attachment_replace("ring", spr_quad, 0, 0, 0, 1, 1, 0), skeleton_attachment_replace_colour("ring", spr_quad, 0, 0, 0, 1, 1, 0, c_red, 1));
skeleton_attachment_destroy("ring"); say("destroyed", skeleton_attachment_exists("ring"));
skeleton_collision_draw_set(true);
