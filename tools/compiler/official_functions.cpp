#include <algorithm>

#include "tools/compiler/official_names.h"

namespace windlass::tools::compiler {
namespace {

// In parts, since some compilers limit a literal's length. Each "colour" is also a "color".
constexpr std::string_view function_lists[] = {
    R"(
abs alarm_get alarm_set analytics_event analytics_event_ext angle_difference ansi_char arccos arcsin
arctan arctan2 base64_decode base64_encode bool browser_input_capture call_cancel call_later ceil
choose chr clamp code_is_compiled cos darccos darcsin darctan darctan2 db_to_lin dcos degtorad
distance_to_object distance_to_point dsin dtan environment_get_variable exception_unhandled_handler
exp floor frac gml_pragma gml_release_mode instanceof int64 io_clear irandom irandom_range
lengthdir_x lengthdir_y lerp lin_to_db ln load_csv log10 log2 logical_xor logn
mac_refresh_receipt_validation math_get_epsilon math_set_epsilon max max3 mean median merge_colour
method min min3 motion_add motion_set ord parameter_count parameter_string power ptr radtodeg
random randomise randomize real ref_create round scheduler_resolution_get scheduler_resolution_set
screen_save screen_save_part shaders_are_supported shop_leave_rating sign sin sphere_is_visible sqr
sqrt static_get static_set string tag_get_asset_ids tag_get_assets tan typeof wallpaper_set_config
wallpaper_set_subscriptions
achievement_: available event get_challenges get_info get_pic increment load_friends
load_leaderboard load_progress login login_status logout post post_score reset send_challenge show
show_achievements show_challenge_notifications show_leaderboards
action_: another_room bounce change_object colour create_object create_object_motion
create_object_random current_room effect end_game end_sound execute_script fill_colour font
fullscreen highscore highscore_clear highscore_show if inherited kill_object kill_position
line_colour linear_step load_game message move next_room partemit_burst partemit_create
partemit_destroy partemit_stream partsyst_clear partsyst_create partsyst_destroy path path_end
path_old path_position path_speed potential_step previous_room replace_background replace_sound
replace_sprite restart_game reverse_xdir reverse_ydir save_game show_info show_video sleep snap
snapshot sound splash_web sprite_colour sprite_set sprite_transform timeline_pause timeline_set
timeline_start timeline_stop webpage wrap action_cd_: pause play playing present resume stop
action_draw_: arrow background ellipse ellipse_gradient font font_old gradient_hor gradient_vert
health life life_images line rectangle score sprite text text_transformed variable action_if_:
aligned collision dice empty health life mouse next_room number object previous_room question score
sound variable action_move_: contact point random start to action_parttype_: colour create
create_old gravity life secondary speed action_set_: alarm caption cursor friction gravity health
hspeed life motion relative score sprite timeline timeline_position timeline_speed vspeed
animcurve_: channel_evaluate channel_new create destroy exists get get_channel get_channel_index
point_new
application_: get_position surface_draw_enable surface_enable surface_is_draw_enabled
surface_is_enabled
array_: all any concat contains contains_ext copy copy_while create create_ext delete equals filter
filter_ext find_index first foreach get get_2D get_index height_2d insert intersection last length
length_1d length_2d map map_ext pop push reduce resize reverse reverse_ext set shift shuffle
shuffle_ext sort union unique unique_ext array_set_: 2D 2D_post 2D_pre post pre
asset_: add_tags clear_tags get_ids get_index get_tags get_type has_any_tag has_tags remove_tags
audio_: bus_clear_emitters bus_create bus_get_emitters channel_num create_buffer_sound
create_play_queue create_stream create_sync_group debug delete destroy_stream destroy_sync_group
effect_create exists falloff_set_model free_buffer_sound free_play_queue is_paused is_playing
master_gain music_gain music_is_playing pause_all pause_music pause_sound pause_sync_group
queue_sound resume_all resume_music resume_sound resume_sync_group set_listener_mask set_master_gain
start_recording start_sync_group sync_group_debug sync_group_get_track_pos sync_group_is_paused
sync_group_is_playing system system_is_available system_is_initialised throw_on_error
audio_emitter_: bus create exists falloff free gain pitch position set_listener_mask velocity
audio_emitter_get_: bus gain listener_mask pitch vx vy vz x y z audio_get_: listener_count
listener_info listener_mask master_gain name recorder_count recorder_info type audio_group_:
get_assets get_gain is_loaded load load_progress name set_gain stop_all unload audio_listener_:
get_data orientation position set_orientation set_position set_velocity velocity audio_play_:
in_sync_group music sound sound_at sound_ext sound_on audio_sound_: gain is_playable length loop
loop_end loop_start pitch set_listener_mask set_track_position audio_sound_get_: asset audio_group
gain listener_mask loop loop_end loop_start pitch track_position audio_stop_: all music recording
sound sync_group
background_: add add_alpha assign create_colour create_from_surface create_gradient delete duplicate
exists flush flush_multi name prefetch prefetch_multi replace replace_alpha save
set_alpha_from_background background_get_: height name preload smooth texture transparent uvs width
buffer_: async_group_begin async_group_end async_group_option base64_decode base64_decode_ext
base64_encode compress copy copy_from_vertex_buffer copy_stride crc32 create
create_from_vertex_buffer create_from_vertex_buffer_ext decompress delete exists fill load
load_async load_ext load_partial md5 peek poke read resize save save_async save_ext seek
set_network_safe set_surface set_surface_depth set_used_size sha1 sizeof tell write buffer_get_:
address alignment size surface surface_depth type used_size
camera_: apply copy_transforms create create_view destroy camera_get_: active begin_script default
end_script proj_mat update_script camera_get_view_: angle border_x border_y height mat speed_x
speed_y target width x y camera_set_: begin_script default end_script proj_mat update_script
camera_set_view_: angle border mat pos size speed target
clickable_: add add_ext change change_ext delete exists set_style
clipboard_: get_text has_text set_text
cloud_: file_save string_save synchronise
collision_: circle circle_list ellipse ellipse_list line line_list point point_list rectangle
rectangle_list shape
colour_get_: blue green hue red saturation value
d3d_: end light_define_ambient light_define_direction light_define_point light_enable
primitive_begin primitive_begin_texture primitive_end start vertex d3d_draw_: block cone cylinder
ellipsoid floor wall d3d_model_: block clear cone create cylinder destroy draw ellipsoid floor load
load_buffer primitive_begin primitive_end save save_buffer vertex wall d3d_model_vertex_: colour
normal normal_colour normal_texture normal_texture_colour texture texture_colour d3d_set_: culling
depth fog hidden lighting perspective projection projection_ext projection_ortho
projection_perspective shading zwriteenable d3d_transform_: vertex d3d_transform_add_: rotation_axis
rotation_x rotation_y rotation_z scaling translation d3d_transform_set_: identity rotation_axis
rotation_x rotation_y rotation_z scaling translation d3d_transform_stack_: clear discard empty pop
push top d3d_vertex_: colour normal normal_colour normal_texture normal_texture_colour texture
texture_colour
date_: compare_date compare_datetime compare_time create_datetime current_datetime date_of
date_string datetime_string day_span days_in_month days_in_year hour_span is_today leap_year
minute_span month_span second_span set_timezone time_of time_string valid_datetime week_span
year_span date_get_: day day_of_year hour hour_of_year minute minute_of_year month second
second_of_year timezone week weekday year date_inc_: day hour minute month second week year
dbg_: add_font_glyphs button checkbox colour control_delete control_exists drop_down
get_gamepad_input same_line section section_delete section_exists set_section set_view slider
slider_int sprite sprite_button text text_input text_separator view view_delete view_exists watch
debug_: event get_callstack input_playback input_record input_save
device_: get_tilt_x get_tilt_y get_tilt_z is_keypad_open device_mouse_: check_button
check_button_pressed check_button_released dbclick_enable raw_x raw_y x x_to_gui y y_to_gui
directory_: create destroy exists
display_: mouse_get_x mouse_get_y mouse_set reset display_get_: dpi_x dpi_y frequency gui_height
gui_width height orientation sleep_margin timing_method width windows_alternate_sync
windows_vertex_buffer_method display_set_: gui_maximise gui_maximize gui_size sleep_margin
timing_method ui_visibility windows_alternate_sync windows_vertex_buffer_method
dot_: product dot_product_: 3d 3d_normalised 3d_normalized normalised normalized
draw_: arrow background button circle circle_colour clear clear_alpha clear_depth clear_ext
clear_stencil ellipse ellipse_colour flush getpixel getpixel_ext healthbar highscore line
line_colour line_width line_width_colour path point point_colour primitive_begin
primitive_begin_texture primitive_end rectangle rectangle_colour roundrect roundrect_colour
roundrect_colour_ext roundrect_ext self shape shape_string skeleton skeleton_collision
skeleton_instance skeleton_time sprite surface text texture_flush tile tilemap triangle
triangle_colour vertex vertex_colour vertex_texture vertex_texture_colour draw_background_: ext
general part part_ext stretched stretched_ext tiled tiled_ext draw_enable_: alphablend drawevent
skeleton_blend_override skeleton_blendmodes svg_aa swf_aa draw_get_: alpha alpha_test
alpha_test_ref_value colour enable_skeleton_blend_override enable_skeleton_blendmodes font halign
lighting svg_aa_level swf_aa_level valign draw_light_: define_ambient define_direction define_point
enable get get_ambient draw_set_: alpha alpha_test alpha_test_ref_value blend_mode blend_mode_ext
circle_precision colour colour_write_enable font halign lighting svg_aa_level swf_aa_level valign
draw_sprite_: ext general part part_ext pos stretched stretched_ext tiled tiled_ext draw_surface_:
ext general part part_ext stretched stretched_ext tiled tiled_ext draw_text_: colour ext ext_colour
ext_transformed ext_transformed_colour transformed transformed_colour
ds_: exists set_precision ds_grid_: add add_disk add_grid_region add_region clear copy create
destroy get height multiply multiply_disk multiply_grid_region multiply_region read resize set
shuffle sort to_mp_grid width write ds_grid_get_: disk_max disk_mean disk_min disk_sum max mean min
sum ds_grid_set_: disk grid_region post pre region ds_grid_value_: disk_exists disk_x disk_y exists
x y ds_list_: add clear copy create delete destroy empty find_index find_value insert is_list is_map
mark_as_list mark_as_map read replace set set_post set_pre shuffle size sort write ds_map_: add
add_list add_map clear copy create delete destroy empty exists is_list is_map keys_to_array read
replace replace_list replace_map secure_load secure_load_buffer secure_save secure_save_buffer set
set_post set_pre size values_to_array write ds_map_find_: first last next previous value
ds_priority_: add change_priority clear copy create delete_max delete_min delete_value destroy empty
find_max find_min find_priority read size write ds_queue_: clear copy create dequeue destroy empty
enqueue head read size tail write ds_stack_: clear copy create destroy empty pop push read size top
write
)",
    R"(
effect_: clear create_above create_below create_depth create_layer
event_: inherited perform perform_async perform_object user
extension_: exists stubfunc_real stubfunc_string extension_get_: option_count option_names
option_value options version
external_: call call0 call1 call2 call3 call4 call5 call6 call7 call8 define define0 define1 define2
define3 define4 define5 define6 define7 define8 free
file_: attributes close copy delete eof exists find_close find_first find_next open_append open_read
open_write read_real read_string readln rename write_real write_string writeln file_bin_: close open
position read_byte rewrite seek size write_byte file_text_: close eof eoln open_append
open_from_string open_read open_write read_real read_string readln write_real write_string writeln
filename_: change_ext dir drive ext name path
flexpanel_: calculate_layout create_node delete_node flexpanel_node_: insert_child
layout_get_position remove_all_children remove_child set_measure_function set_name
flexpanel_node_get_: child child_hash data measure_function name num_children parent struct
flexpanel_node_style_get_: align_content align_items align_self aspect_ratio border direction
display flex gap height justify_content margin max_height max_width min_height min_width padding
position position_type width flexpanel_node_style_get_flex_: basis direction grow shrink wrap
flexpanel_node_style_set_: align_content align_items align_self aspect_ratio border direction
display flex gap height justify_content margin max_height max_width min_height min_width padding
position position_type width flexpanel_node_style_set_flex_: basis direction grow shrink wrap
font_: add add_enable_aa add_get_enable_aa add_sprite add_sprite_ext cache_glyph delete
enable_effects enable_sdf exists name replace_sprite replace_sprite_ext sdf_spread set_cache_size
set_dynamic_texture_size font_get_: bold dynamic_texture_size first fontname info italic last name
sdf_enabled sdf_spread size texture uvs
fx_: create set_parameter set_parameters set_single_layer fx_get_: name parameter parameter_names
parameters single_layer
game_: change end get_speed load load_buffer restart save save_buffer set_speed
gamepad_: add_mapping_from_file add_mapping_from_string axis_count axis_value enumerate hat_count
hat_value is_connected is_supported remove_mapping test_mapping gamepad_button_: check check_pressed
check_released count value gamepad_get_: axis_deadzone button_threshold database description
device_count guid mapping option gamepad_set_: axis_deadzone button_threshold colour option
vibration
gc_: collect enable get_stats get_target_frame_time is_enabled target_frame_time
gesture_: double_tap_distance double_tap_time drag_distance drag_time flick_speed pinch_angle_away
pinch_angle_towards pinch_distance rotate_angle rotate_time tap_count gesture_get_:
double_tap_distance double_tap_time drag_distance drag_time flick_speed pinch_angle_away
pinch_angle_towards pinch_distance rotate_angle rotate_time tap_count
get_: color integer integer_async login_async open_filename open_filename_ext save_filename
save_filename_ext string string_async timer
gif_: add_surface open save save_buffer
gpio_: clear get set set_mode
gpu_: pop_state push_state gpu_get_: alphatestenable alphatestfunc alphatestref blendenable
blendequation blendmode colourwriteenable cullmode depth fog scissor sprite_cull state texfilter
texfilter_ext texrepeat texrepeat_ext zfunc ztestenable zwriteenable gpu_get_blendmode_: dest
destalpha ext ext_sepalpha src srcalpha gpu_get_stencil_: depth_fail enable fail func pass read_mask
ref write_mask gpu_get_tex_: filter filter_ext max_aniso max_aniso_ext max_mip max_mip_ext min_mip
min_mip_ext repeat repeat_ext gpu_get_tex_mip_: bias bias_ext enable enable_ext filter filter_ext
gpu_set_: alphatestenable alphatestfunc alphatestref blendenable blendequation
blendequation_sepalpha blendmode blendmode_ext blendmode_ext_sepalpha colourwriteenable cullmode
depth fog scissor sprite_cull state texfilter texfilter_ext texrepeat texrepeat_ext zfunc
ztestenable zwriteenable gpu_set_stencil_: depth_fail enable fail func pass read_mask ref write_mask
gpu_set_tex_: filter filter_ext max_aniso max_aniso_ext max_mip max_mip_ext min_mip min_mip_ext
repeat repeat_ext gpu_set_tex_mip_: bias bias_ext enable enable_ext filter filter_ext
gxc_: file_sync pause_movie_recording resume_movie_recording start_movie_recording
stop_movie_recording
highscore_: add clear name value
http_: get get_connect_timeout get_file get_request_crossorigin post_string request
set_connect_timeout set_request_crossorigin
iap_: acquire activate consume enumerate_products event_queue files_purchased is_downloaded
is_purchased product_details product_files product_status purchase_details restore_all status
store_status
ini_: close key_delete key_exists open open_from_string read_real read_string section_delete
section_exists write_real write_string
instance_: activate_all activate_layer activate_object activate_region change copy create
create_depth create_layer destroy exists find furthest id_get nearest number place place_list
position position_list sprite instance_deactivate_: all layer object region region_special
is_: array bool callable debug_overlay_open handle infinity instanceof int32 int64
keyboard_used_debug_overlay matrix method mouse_over_debug_overlay nan numeric ptr real string
struct undefined vec3 vec4
joystick_: axes buttons check_button direction exists has_pov name pov rpos upos vpos xpos ypos zpos
json_: decode encode parse stringify
keyboard_: check check_direct check_pressed check_released clear get_map get_numlock key_press
key_release set_map set_numlock unset_map virtual_height virtual_hide virtual_show virtual_status
layer_: add_instance clear_fx create depth destroy destroy_instances element_move enable_fx exists
force_draw_depth fx_is_enabled has_instance hspeed instance_get_instance is_draw_depth_forced
reset_target_room script_begin script_end set_fx set_target_room set_visible shader vspeed x y
layer_background_: alpha blend change create destroy exists htiled index speed sprite stretch
visible vtiled xscale yscale layer_background_get_: alpha blend htiled id index speed sprite stretch
visible vtiled xscale yscale layer_get_: all all_elements depth element_layer element_type
flexpanel_node forced_depth fx hspeed id id_at_depth name script_begin script_end shader target_room
type visible vspeed x y layer_particle_: alpha angle blend x xscale y yscale layer_particle_get_:
alpha angle blend id instance system x xscale y yscale layer_sequence_: angle create destroy exists
headdir headpos is_finished is_paused pause play speedscale x xscale y yscale layer_sequence_get_:
angle headdir headpos instance length sequence speedscale x xscale y yscale layer_sprite_: alpha
angle blend change create destroy exists index speed x xscale y yscale layer_sprite_get_: alpha
angle blend id index speed sprite x xscale y yscale layer_text_: alpha angle blend charspacing
create destroy exists font frameh framew halign linespacing origin paragraphspacing text valign wrap
wrapmode x xorigin xscale y yorigin yscale layer_text_get_: alpha angle blend charspacing font
frameh framew halign id linespacing origin paragraphspacing text valign wrap wrapmode x xorigin
xscale y yorigin yscale layer_tile_: alpha blend change create destroy exists region visible x
xscale y yscale layer_tile_get_: alpha blend region sprite visible x xscale y yscale layer_tilemap_:
create destroy exists get_colmask get_id set_colmask
make_: colour colour_hsv colour_rgb
matrix_: build get inverse multiply set transform_vertex matrix_build_: identity lookat
projection_ortho projection_perspective projection_perspective_fov matrix_stack_: clear is_empty pop
push set top
md5_: file string_unicode string_utf8
method_: call get_index get_self
mouse_: check_button check_button_pressed check_button_released clear wheel_down wheel_up
move_: and_collide bounce bounce_all bounce_solid contact contact_all contact_solid outside_all
outside_solid random snap towards_point wrap
mp_: linear_path linear_path_object linear_step linear_step_object mp_grid_: add_cell add_instances
add_rectangle clear_all clear_cell clear_rectangle create destroy draw get_cell path to_ds_grid
mp_potential_: path path_object settings step step_object
network_: connect connect_async connect_raw connect_raw_async create_server create_server_raw
create_socket create_socket_ext destroy get_address receive_packet resolve set_config set_timeout
network_send_: broadcast packet raw udp udp_raw
object_: exists is_ancestor name object_get_: depth mask name parent persistent physics solid sprite
visible object_set_: collisions depth mask persistent solid sprite visible
os_: check_permission get_config get_info get_language get_region is_network_connected is_paused
lock_orientation powersave_enable request_permission set_orientation_lock
part_emitter_: burst clear create delay destroy destroy_all enable exists interval region relative
stream part_particles_: burst clear count create create_colour part_system_: angle automatic_draw
automatic_update clear colour create create_layer depth destroy draw_order drawit exists get_info
get_layer global_space layer position update part_type_: alpha alpha1 alpha2 alpha3 blend clear
colour colour1 colour2 colour3 colour_hsv colour_mix colour_rgb create death destroy direction
exists gravity life orientation scale shape size size_x size_y speed sprite step subimage
particle_: add delete exists get_info
path_: add add_point append assign change_point clear_points delete delete_point duplicate end
exists flip insert_point mirror name rescale reverse rotate set_closed set_kind set_precision shift
start path_get_: closed kind length name number point_speed point_x point_y precision speed time x y
physics_: debug draw_debug get_density get_friction get_restitution mass_properties pause_enable
raycast remove_fixture set_density set_friction set_restitution test_overlap physics_apply_:
angular_impulse force impulse local_force local_impulse torque physics_fixture_: add_point bind
bind_ext create delete physics_fixture_set_: angular_damping awake box_shape chain_shape
circle_shape collision_group density edge_shape friction kinematic linear_damping polygon_shape
restitution sensor physics_joint_: delete distance_create enable_motor friction_create gear_create
get_value prismatic_create pulley_create revolute_create rope_create set_value weld_create
wheel_create physics_particle_: count create delete delete_region_box delete_region_circle
delete_region_poly draw draw_ext physics_particle_get_: damping data data_particle density
gravity_scale group_flags max_count radius physics_particle_group_: add_point begin box circle count
delete end join polygon physics_particle_group_get_: ang_vel angle centre_x centre_y data inertia
mass vel_x vel_y x y physics_particle_set_: category_flags damping density flags gravity_scale
group_flags max_count radius physics_world_: create draw_debug gravity update_iterations
update_speed
)",
    R"(
place_: empty free meeting snapped
point_: direction distance distance_3d in_circle in_rectangle in_triangle
position_: change destroy empty meeting
push_: cancel_local_notification get_application_badge_number get_first_local_notification
get_next_local_notification local_notification set_application_badge_number
random_: get_seed range set_seed use_old_version
rectangle_: in_circle in_rectangle in_triangle
rollback_: chat create_game display_events get_info get_input get_player_prefs join_game leave_game
set_player_prefs start_game sync_on_frame use_late_join use_manual_start use_player_prefs
use_random_input rollback_define_: extra_network_latency input input_frame_delay mock_input player
room_: add assign duplicate exists get_camera get_info get_name get_viewport goto goto_next
goto_previous instance_add instance_clear name next previous restart tile_add tile_add_ext
tile_clear room_set_: background background_colour camera height persistent view view_enabled
viewport width
script_: execute execute_ext exists get_name
sequence_: create destroy exists get get_objects instance_override_object keyframe_new
keyframedata_new track_new
sha1_: file string_unicode string_utf8
shader_: current enable_corner_id get_name get_sampler_index get_uniform is_compiled reset set
shader_set_uniform_: f f_array f_buffer i i1 i_array matrix matrix_array
show_: debug_log debug_message debug_message_ext debug_overlay error message message_async question
question_async
skeleton_: collision_draw_set find_slot get_bounds get_minmax get_num_bounds skin_create skin_get
skin_list skin_set skeleton_animation_: clear get is_finished is_looping list mix set set_ext
set_frame set_position skeleton_animation_get_: duration event_frames ext frame frames position
skeleton_attachment_: create create_colour destroy exists get replace replace_colour set
skeleton_bone_: data_get data_set list state_get state_set skeleton_slot_: alpha_get colour_get
colour_set data data_instance list
sound_: delete discard exists fade get_kind get_name get_preload global_volume isplaying loop name
play restore stop stop_all volume
sprite_: add add_alpha add_ext add_from_surface assign collision_mask create_from_surface delete
duplicate exists flush flush_multi merge name nineslice_create prefetch prefetch_multi replace
replace_alpha save save_strip sprite_get_: convex_hull height info name nineslice number precise
preload smooth speed speed_type texture tpe transparent uvs width xoffset yoffset sprite_get_bbox_:
bottom left mode right top sprite_set_: alpha_from_sprite bbox bbox_mode cache_size cache_size_ext
nineslice offset precise speed
steam_: activate_overlay activate_overlay_browser activate_overlay_store activate_overlay_user
available_languages clear_achievement create_leaderboard current_game_language
download_friends_scores download_scores download_scores_around_user initialised
publish_workshop_file reset_all_stats reset_all_stats_achievements send_screenshot set_achievement
set_stat_avg_rate set_stat_float set_stat_int stats_ready upload_score upload_score_buffer
upload_score_buffer_ext upload_score_ext user_installed_dlc user_owns_dlc steam_file_: delete exists
persisted read share size write write_file steam_get_: achievement app_id persona_name quota_free
quota_total stat_avg_rate stat_float stat_int user_account_id user_persona_name user_steam_id
steam_is_: cloud_enabled_for_account cloud_enabled_for_app overlay_activated overlay_enabled
screenshot_requested user_logged_on steam_ugc_: download get_item_install_info get_item_update_info
get_item_update_progress get_subscribed_items num_subscribed_items request_item_details send_query
start_item_update submit_item_update subscribe_item unsubscribe_item steam_ugc_create_: item
query_all query_all_ex query_user query_user_ex steam_ugc_query_: add_excluded_tag add_required_tag
steam_ugc_query_set_: allow_cached_response cloud_filename_filter match_any_tag ranked_by_trend_days
return_long_description return_total_only search_text steam_ugc_set_item_: content description
preview tags title visibility
string_: byte_at byte_length char_at concat concat_ext copy count delete digits ends_with ext
foreach format hash_to_newline height height_ext insert join join_ext last_pos last_pos_ext length
letters lettersdigits lower ord_at pos pos_ext repeat replace replace_all set_byte_at split
split_ext starts_with trim trim_end trim_start upper width width_ext
struct_: exists_from_hash get_from_hash remove_from_hash set_from_hash
surface_: copy copy_part create create_ext create_special depth_disable exists format_is_supported
free getpixel getpixel_ext has_depth reset_target resize save save_part set_target set_target_ext
surface_get_: depth_disable format height target target_depth target_ext texture texture_depth width
texture_: debug_messages exists flush global_scale is_ready prefetch texture_get_: height
texel_height texel_width uvs width texture_set_: blending interpolation interpolation_ext repeat
repeat_ext stage
texturegroup_: add delete exists load set_mode unload texturegroup_get_: fonts names sprites status
textures tilesets
tile_: add delete delete_at exists find tile_get_: alpha background blend count depth empty flip
height id ids ids_at_depth index left mirror rotate top visible width x xscale y yscale tile_layer_:
delete delete_at depth find hide shift show tile_set_: alpha background blend depth empty flip index
mirror position region rotate scale visible
tilemap_: clear get set tileset x y tilemap_get_: at_pixel cell_x_at_pixel cell_y_at_pixel frame
global_mask height mask tile_height tile_width tileset width x y tilemap_set_: at_pixel global_mask
height mask width
tileset_: get_info get_name get_texture get_uvs
time_: bpm_to_seconds seconds_to_bpm time_source_: create destroy exists pause reconfigure reset
resume start stop time_source_get_: children parent period reps_completed reps_remaining state
time_remaining units
timeline_: add clear delete exists get_name max_moment moment_add_script moment_clear name size
url_: get_domain open open_ext open_full
uwp_: check_privilege is_constrained is_suspending license_trial_time_remaining license_trial_user
license_trial_version show_help suspend was_closed_by_user was_terminated
variable_: clone get_hash global_exists global_get global_set variable_instance_: exists get
get_names names_count set variable_struct_: exists get get_names names_count remove set
vector_sprite_cache_: limit prune_age prune_fraction vector_sprite_cache_get_: limit max_used
oldest_entry_age prune_age prune_fraction used
vertex_: argb begin buffer_exists colour create_buffer create_buffer_ext create_buffer_from_buffer
create_buffer_from_buffer_ext delete_buffer end float1 float2 float3 float4 freeze get_buffer_size
get_number normal position position_3d submit submit_ext texcoord ubyte4 update_buffer_from_buffer
update_buffer_from_vertex vertex_format_: begin delete end exists get_info vertex_format_add_:
colour custom normal position position_3d texcoord textcoord
video_: close draw enable_loop is_looping open pause resume seek_to set_volume video_get_: duration
format position status volume
view_get_: camera hport surface_id visible wport xport yport view_set_: camera hport surface_id
visible wport xport yport
virtual_: key_add key_delete key_hide key_show
weak_: ref_alive ref_any_alive ref_create
window_: center device enable_borderless_fullscreen handle has_focus minimise post_message restore
view_mouse_get_x view_mouse_get_y views_mouse_get_x views_mouse_get_y window_get_:
borderless_fullscreen caption colour cursor fullscreen height showborder visible_rects width x y
window_mouse_: set set_locked window_mouse_get_: delta_x delta_y locked x y window_set_: caption
colour cursor fullscreen max_height max_width min_height min_width position rectangle showborder
size
xboxlive_: achievement_load_friends achievement_load_leaderboard achievement_show_achievements
achievements_set_progress agegroup_for_user fire_event gamedisplayname_for_user gamerscore_for_user
gamertag_for_user generate_player_session_id pad_count_for_user pad_for_user read_player_leaderboard
reputation_for_user set_rich_presence set_savedata_user show_account_picker
show_profile_card_for_user sponsor_for_user sprite_add_from_gamerpicture xboxlive_get_:
activating_user file_error savedata_user stats_for_user user user_count xboxlive_matchmaking_:
create find join_invite join_session send_invites session_get_users session_leave
set_joinable_session start stop xboxlive_stats_: add_user delete_stat flush_user get_leaderboard
get_social_leaderboard get_stat get_stat_names remove_user set_stat_int set_stat_real
set_stat_string setup xboxlive_user_: for_pad id_for_user xboxlive_user_is_: active guest remote
signed_in signing_in
zip_: add_file create save unzip unzip_async
)",
};

std::vector<std::string> list_functions() {
  std::vector<std::string> names;
  for (const std::string_view list : function_lists) {
    for_each_listed_name(list, [&](std::string name) {
      names.push_back(name);
      if (const std::size_t colour = name.find("colour"); colour != std::string::npos) {
        names.push_back(name.replace(colour, 6, "color"));
      }
    });
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace

const std::vector<std::string>& official_functions() {
  static const std::vector<std::string> names = list_functions();
  return names;
}

}  // namespace windlass::tools::compiler
