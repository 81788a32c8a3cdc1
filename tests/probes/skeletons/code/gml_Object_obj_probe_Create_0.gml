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
var list = ds_list_create(), map = ds_map_create();
skeleton_animation_list(figure, list); say("animations", listed(list));
skeleton_skin_list(figure, list); say("skins", listed(list));
skeleton_bone_list(figure, list); say("bones", listed(list));
skeleton_slot_list(figure, list); say("slots", listed(list));
skeleton_slot_data(figure, list); say("slot data", mapped(list[| 0]), mapped(list[| 2])); ds_list_clear(list);
skeleton_slot_data_instance(list); say("own slot data", mapped(list[| 0]), mapped(list[| 2])); ds_list_clear(list);
say("at first", skeleton_animation_get(), skeleton_skin_get(), skeleton_attachment_get("body"), skeleton_attachment_get("held"), image_number, image_speed);
say("length", skeleton_animation_get_duration("wave"), skeleton_animation_get_frames("wave"), skeleton_animation_get_frames("none"), skeleton_animation_get_event_frames("wave", "step"), skeleton_animation_get_event_frames("wave", "none"));
skeleton_bone_data_get("hand", map); say("bone data", mapped(map));
skeleton_animation_set("wave");
say("tracks", skeleton_animation_get_ext(0), skeleton_animation_get_ext(1), skeleton_animation_get_frame(0), skeleton_animation_get_frame(1));
canvas(8, 8); draw_skeleton(figure, "wave", "default", 0, 4, 4, 1, 1, 0, c_white, 1); picture("drawn");
canvas(8, 8); draw_skeleton(figure, "wave", "plain", 0, 4, 4, 2, 1, 90, c_white, 1); picture("another skin, turned");
canvas(8, 8); draw_skeleton_time(figure, "blink", "default", 0.045, 4, 4, 1, 1, 0, c_white, 1); picture("a region that lies turned");
