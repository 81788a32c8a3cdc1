// One of everything that a save state can hold, so that fuzzing a state reaches it all.
list = ds_list_create();
ds_list_add(list, 1, "two", int64(3));
map = ds_map_create();
ds_map_add_list(map, "list", list);
grid = ds_grid_create(2, 2);
ds_stack_push(ds_stack_create(), 1);
ds_queue_enqueue(ds_queue_create(), 1);
ds_priority_add(ds_priority_create(), "a", 1);
table[1, 1] = "cell";
buffer_write(buffer_create(8, buffer_grow, 1), buffer_u16, 7);

var route = path_add();
path_add_point(route, 0, 0, 100);
path_add_point(route, 50, 20, 100);
path_start(route, 1, 1, true);
timeline_index = timeline_add();
mp_grid_create(0, 0, 2, 2, 16, 16);
room_instance_add(room_add(), 0, 0, object_index);

var system = part_system_create(), kind = part_type_create();
part_emitter_stream(system, part_emitter_create(system), kind, 1);
part_particles_create(system, 5, 5, kind, 2);
surface = surface_create(2, 2);
sprite_index = sprite_create_from_surface(surface, 0, 0, 2, 2, false, false, 0, 0);
tile_add(background_create_colour(2, 2, c_red), 0, 0, 2, 2, 0, 0, 1);
d3d_model_block(d3d_model_create(), 0, 0, 0, 1, 1, 1, 1, 1);
vertex_format_begin();
vertex_format_add_position();
var vertices = vertex_create_buffer();
vertex_begin(vertices, vertex_format_end());
vertex_position(vertices, 1, 2);
audio_play_sound_on(audio_emitter_create(), 0, true, 1);
ini_open("a.ini");
ini_write_real("a", "b", 1);
file_text_write_string(file_text_open_write("a.txt"), "text");

physics_world_create(0.1);
var fixture = physics_fixture_create();
physics_fixture_set_box_shape(fixture, 8, 8);
physics_fixture_set_density(fixture, 1);
physics_fixture_set_collision_group(fixture, 1);
var first = instance_create(4, 4, obj_ground), second = instance_create(12, 4, obj_ground);
physics_fixture_bind(fixture, first);
physics_fixture_bind(fixture, second);
physics_joint_revolute_create(first, second, 8, 4, 0, 0, false, 0, 0, false, true);
