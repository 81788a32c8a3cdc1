#include "tools/decompiler/naming/signatures.h"

#include <algorithm>
#include <string>
#include <unordered_map>

namespace windlass::tools::decompiler {
namespace {

struct SignatureRow {
  /// The kinds of the arguments, with `_` for one that has none, then `>` and that of the result.
  std::string_view kinds;
  /// A name that ends in `*` stands for all that begin so and have no row of their own.
  std::string_view names;
};

// clang-format off
constexpr SignatureRow signature_rows[] = {
    // Instances and collisions
    {"object", "instance_number instance_deactivate_object instance_activate_object "
               "distance_to_object object_* action_change_object action_if_number action_create_object "
               "action_create_object_motion variable_instance_get variable_instance_set"},
    {"object > bool", "instance_exists object_exists variable_instance_exists"},
    {"object bool", "instance_destroy instance_change object_set_solid object_set_visible object_set_persistent"},
    {"object _ > instance", "instance_find"},
    {"object object > bool", "object_is_ancestor"},
    {"object object object object", "action_create_object_random"},
    {"object > object", "object_get_parent"},
    {"object > sprite", "object_get_sprite object_get_mask"},
    {"object sprite", "object_set_sprite object_set_mask"},
    {"_ _ object > instance", "instance_create instance_place instance_position instance_nearest instance_furthest"},
    {"_ _ _ object > instance", "instance_create_depth instance_create_layer"},
    {"_ _ object > bool", "place_meeting position_meeting place_empty"},
    {"_ _ object _ bool", "instance_place_list instance_position_list"},
    {"_ _ object", "move_and_collide"},
    {"_ _ _ object", "mp_potential_step_object mp_linear_step_object"},
    {"_ _ _ bool", "mp_potential_step mp_linear_step"},
    {"_ object bool", "mp_grid_add_instances"},
    {"_ _ object bool bool > instance", "collision_point"},
    {"_ _ _ object bool bool > instance", "collision_circle"},
    {"_ _ _ _ object bool bool > instance", "collision_line collision_rectangle collision_ellipse"},
    {"_ _ object bool bool _ bool", "collision_point_list"},
    {"_ _ _ object bool bool _ bool", "collision_circle_list"},
    {"_ _ _ _ object bool bool _ bool", "collision_line_list collision_rectangle_list collision_ellipse_list"},
    {"_ _ _ _ bool bool", "instance_deactivate_region"},
    {"_ _ _ _ bool", "instance_activate_region draw_rectangle draw_roundrect draw_ellipse draw_button"},
    {"bool bool", "move_wrap"},
    {"ev_type", "event_perform"},
    {"object ev_type", "event_perform_object"},
    {"bool", "instance_copy instance_deactivate_all move_bounce_solid move_bounce_all "
             "window_set_fullscreen texture_set_interpolation texture_set_repeat draw_enable_alphablend "
             "application_surface_enable application_surface_draw_enable show_debug_overlay "
             "gpu_set_blendenable gpu_set_ztestenable gpu_set_zwriteenable gpu_set_alphatestenable "
             "gpu_set_texfilter gpu_set_tex_filter gpu_set_texrepeat gpu_set_tex_repeat "
             "d3d_set_lighting d3d_set_hidden d3d_set_culling d3d_set_perspective action_set_relative"},
    {"> bool", "place_free file_exists directory_exists surface_exists is_* ds_map_exists ds_map_empty "
               "ds_list_empty ds_stack_empty ds_queue_empty file_text_eof point_in_* window_get_fullscreen "
               "window_has_focus variable_global_exists variable_struct_exists struct_exists "
               "gamepad_is_connected show_question"},
    // Sprites, backgrounds, fonts and drawing
    {"sprite", "sprite_* draw_sprite* font_add_sprite font_add_sprite_ext action_sprite_set action_draw_sprite"},
    {"_ _ bool bool", "sprite_add"},
    {"_ _ _ _ _ bool bool", "sprite_create_from_surface"},
    {"sprite _ _ _ _ _ _ colour", "draw_sprite_ext"},
    {"sprite _ _ _ _ _ colour", "draw_sprite_stretched_ext draw_sprite_tiled_ext"},
    {"sprite _ _ _ _ _ _ _ _ _ colour", "draw_sprite_part_ext"},
    {"sprite _ _ _ _ _ _ _ _ _ _ colour colour colour colour", "draw_sprite_general"},
    {"background", "background_* draw_background* tile_add"},
    {"background _ _ _ _ _ colour", "draw_background_ext"},
    {"background _ _ _ _ colour", "draw_background_stretched_ext draw_background_tiled_ext"},
    {"_ _ _ _ _ _ colour", "draw_surface_ext"},
    {"font", "draw_set_font font_get_* font_exists font_delete action_font"},
    {"> font", "draw_get_font"},
    {"shader", "shader_set shader_get_* shader_is_compiled"},
    {"halign", "draw_set_halign"},
    {"valign", "draw_set_valign"},
    {"colour", "draw_set_color draw_clear draw_clear_alpha color_get_* window_set_color action_color"},
    {"colour colour > colour", "merge_color"},
    {"> colour", "make_color_* draw_get_color draw_getpixel surface_getpixel"},
    {"_ _ colour", "draw_point_color draw_vertex_color"},
    {"_ _ _ bool", "draw_circle"},
    {"_ _ _ _ _ _ bool", "draw_triangle draw_roundrect_ext"},
    {"_ _ _ colour colour bool", "draw_circle_color"},
    {"_ _ _ _ colour colour", "draw_line_color"},
    {"_ _ _ _ _ colour colour", "draw_line_width_color"},
    {"_ _ _ _ colour colour bool", "draw_ellipse_color draw_roundrect_color"},
    {"_ _ _ _ _ _ colour colour bool", "draw_roundrect_color_ext"},
    {"_ _ _ _ colour colour colour colour bool", "draw_rectangle_color"},
    {"_ _ _ _ _ _ colour colour colour bool", "draw_triangle_color"},
    {"_ _ _ colour colour colour colour", "draw_text_color"},
    {"_ _ _ _ _ colour colour colour colour", "draw_text_ext_color"},
    {"_ _ _ _ _ _ colour colour colour colour", "draw_text_transformed_color"},
    {"_ _ _ _ _ _ _ _ colour colour colour colour", "draw_text_ext_transformed_color"},
    {"_ _ _ _ _ colour colour colour _ bool bool", "draw_healthbar"},
    {"_ _ _ _ colour", "draw_vertex_texture_color"},
    {"pr", "draw_primitive_begin draw_primitive_begin_texture d3d_primitive_begin d3d_primitive_begin_texture"},
    {"_ pr", "vertex_submit"},
    {"_ colour", "vertex_color layer_background_blend layer_sprite_blend part_type_color1"},
    {"bm", "draw_set_blend_mode gpu_set_blendmode"},
    {"bm_factor bm_factor", "draw_set_blend_mode_ext gpu_set_blendmode_ext"},
    {"bool colour", "gpu_set_fog d3d_set_fog"},
    {"bool bool bool bool", "gpu_set_colorwriteenable draw_set_color_write_enable"},
    {"cull", "gpu_set_cullmode"},
    {"matrix", "matrix_get matrix_set"},
    {"cr", "window_set_cursor"},
    {"_ sprite", "layer_background_create layer_background_sprite layer_background_change layer_sprite_change"},
    {"_ _ _ sprite", "layer_sprite_create"},
    {"_ _ _ sequence", "layer_sequence_create"},
    {"curve", "animcurve_get animcurve_get_channel"},
    {"_ object", "camera_set_view_target"},
    {"_ _ _ _ _ object", "camera_create_view"},
    // Particles
    {"ef _ _ _ colour", "effect_create_above effect_create_below"},
    {"_ pt_shape", "part_type_shape"},
    {"_ sprite bool bool bool", "part_type_sprite"},
    {"_ colour colour colour", "part_type_color2 part_type_color3 part_type_color_mix"},
    {"_ _ _ _ _ _ ps_shape ps_distr", "part_emitter_region"},
    {"_ bool", "part_type_blend layer_set_visible layer_background_visible ds_list_sort path_set_closed "
               "part_system_automatic_draw part_system_automatic_update"},
    // Sound
    {"sound", "audio_stop_sound audio_pause_sound audio_resume_sound audio_sound_* audio_get_name sound_* "
              "action_end_sound action_if_sound"},
    {"sound > bool", "audio_is_playing audio_is_paused audio_exists sound_isplaying"},
    {"sound bool", "action_sound audio_play_music"},
    {"sound _ bool", "audio_play_sound"},
    {"_ sound bool", "audio_play_sound_on"},
    {"sound _ _ _ _ _ _ bool", "audio_play_sound_at"},
    {"audio_group", "audio_group_*"},
    // Rooms, paths, timelines and scripts
    {"room", "room_* action_another_room"},
    {"room > room", "room_next room_previous"},
    {"room bool", "room_set_persistent room_set_view_enabled"},
    {"room _ _ object", "room_instance_add"},
    {"path _ path_action bool", "path_start action_path"},
    {"path", "path_get_* path_exists draw_path"},
    {"timeline", "timeline_* action_timeline_set"},
    {"script", "script_execute script_exists script_get_name action_execute_script"},
    // Input
    {"key > bool", "keyboard_check*"},
    {"key", "keyboard_clear keyboard_key_press keyboard_key_release"},
    {"key key", "keyboard_set_map"},
    {"mb > bool", "mouse_check_button* mouse_clear"},
    {"_ mb > bool", "device_mouse_check_button*"},
    {"_ gp > bool", "gamepad_button_check*"},
    {"_ gp", "gamepad_axis_value gamepad_button_value"},
    // Data
    {"_ ds_type > bool", "ds_exists"},
    {"_ _ bool", "ds_grid_sort"},
    {"_ buffer_kind", "buffer_create"},
    {"_ buffer_type", "buffer_read buffer_write"},
    {"_ _ buffer_type", "buffer_peek buffer_poke buffer_fill"},
    {"buffer_type", "buffer_sizeof"},
    {"_ buffer_seek", "buffer_seek"},
    {"network_socket", "network_create_socket network_create_socket_ext network_create_server"},
};

constexpr SignatureRow variable_rows[] = {
    {"sprite", "sprite_index mask_index cursor_sprite"},
    {"object", "object_index view_object event_object"},
    {"instance", "id"},
    {"room", "room room_first room_last"},
    {"background", "background_index"},
    {"path", "path_index"},
    {"path_action", "path_endaction"},
    {"timeline", "timeline_index"},
    {"colour", "image_blend background_color background_colour background_blend"},
    {"key", "keyboard_key keyboard_lastkey"},
    {"mb", "mouse_button mouse_lastbutton"},
    {"os", "os_type"},
    {"ev_type", "event_type"},
    {"bool", "visible solid persistent room_persistent view_enabled view_visible timeline_running "
             "timeline_loop background_visible background_foreground background_htiled "
             "background_vtiled background_showcolor background_showcolour phy_active "
             "phy_fixed_rotation phy_bullet debug_mode"},
    {"number", "x y xprevious yprevious xstart ystart speed hspeed vspeed direction friction gravity "
               "gravity_direction depth alarm image_index image_speed image_alpha image_angle "
               "image_xscale image_yscale room_speed room_width room_height score lives health"},
};
// clang-format on

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    words.push_back(text.substr(0, text.find(' ')));
    text.remove_prefix(std::min(words.back().size() + 1, text.size()));
  }
  return words;
}

Signature parse_signature(std::string_view kinds) {
  Signature signature;
  bool is_result = false;
  for (const std::string_view word : words_of(kinds)) {
    if (is_result) {
      signature.result = word;
    } else if (word == ">") {
      is_result = true;
    } else {
      signature.arguments.push_back(word == "_" ? "" : word);
    }
  }
  return signature;
}

}  // namespace

const Signature* signature_of(std::string_view function) {
  static const auto table = [] {
    std::unordered_map<std::string_view, Signature> rows;
    for (const SignatureRow& row : signature_rows) {
      for (const std::string_view name : words_of(row.names)) {
        rows[name] = parse_signature(row.kinds);
      }
    }
    return rows;
  }();
  std::string name(function);
  if (const std::size_t british = name.find("colour"); british != std::string::npos) {
    name.erase(british + 4, 1);
  }
  auto found = table.find(name);
  // A prefix ends where a word does, or just after it.
  for (std::size_t end = name.size(); found == table.end() && end > 0; --end) {
    if (end == function.size() || name[end - 1] == '_' || (end < name.size() && name[end] == '_')) {
      found = table.find(name.substr(0, end) + '*');
    }
  }
  return found == table.end() ? nullptr : &found->second;
}

std::string_view kind_of_builtin_variable(std::string_view variable) {
  static const auto table = [] {
    std::unordered_map<std::string_view, std::string_view> rows;
    for (const SignatureRow& row : variable_rows) {
      for (const std::string_view name : words_of(row.names)) {
        rows[name] = row.kinds;
      }
    }
    return rows;
  }();
  const auto found = table.find(variable);
  return found == table.end() ? "" : found->second;
}

}  // namespace windlass::tools::decompiler
